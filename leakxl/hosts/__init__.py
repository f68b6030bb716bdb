"""The places a function runs: Excel, LibreOffice and the headless engine."""
