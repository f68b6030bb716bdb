"""Template declarations. Every `TEMPLATE` in a module here is offered to users."""
