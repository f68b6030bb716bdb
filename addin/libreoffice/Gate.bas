' Every way into the extension but a formula leads through here. LibreOffice crashes when it loads
' a Python that does not work, as happens in a shell with a virtual environment active, unless Basic asks.
Option Explicit

Private Function Commands() As Object
    On Error Resume Next
    Commands = GetProcessServiceManager().createInstance("org.leakxl.Commands")
End Function

' Once made, Commands watches for documents being opened.
Sub Start(Optional startEvent)
    If Not IsNull(Commands()) Then Exit Sub
    CreateUnoService("com.sun.star.frame.GlobalEventBroadcaster").addDocumentEventListener( _
        CreateUnoListener("Broken_", "com.sun.star.document.XDocumentEventListener"))
End Sub

Sub Menu(command As String)
    Dim found As Object
    found = Commands()
    If IsNull(found) Then Explain Else found.run(command, ThisComponent)
End Sub

Sub Broken_documentEventOccured(documentEvent)
    Dim sheet, search
    If documentEvent.EventName <> "OnLoad" Then Exit Sub
    If Not HasUnoInterfaces(documentEvent.Source, "com.sun.star.sheet.XCalculatable") Then Exit Sub
    For Each sheet In documentEvent.Source.Sheets
        search = sheet.createSearchDescriptor()
        search.SearchRegularExpression = True
        search.SearchString = "^\{?=.*\b(" & FunctionNames() & ")\("
        If Not IsNull(sheet.findFirst(search)) Then
            Explain
            Exit Sub
        End If
    Next sheet
End Sub

Sub Broken_disposing(documentEvent)
End Sub

Private Sub Explain()
    Dim place As New com.sun.star.beans.PropertyValue, settings
    place.Name = "nodepath"
    place.Value = "/org.openoffice.Setup/L10N"
    settings = CreateUnoService("com.sun.star.configuration.ConfigurationProvider") _
        .createInstanceWithArguments("com.sun.star.configuration.ConfigurationAccess", Array(place))
    MsgBox NoPythonText(Left(settings.ooLocale, 2)), 48, "leakxl"
End Sub
