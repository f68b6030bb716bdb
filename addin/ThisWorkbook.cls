Option Explicit

' Excel takes Function Wizard help only from a workbook that is not hidden, and forgets it on exit.
Private Sub Workbook_Open()
#If Not Mac Then
    On Error Resume Next
    Application.ScreenUpdating = False
    Application.ThisWorkbook.IsAddin = False
    DescribeFunctions
    Application.ThisWorkbook.IsAddin = True
    Application.ThisWorkbook.Saved = True
    Application.ScreenUpdating = True
#End If
End Sub
