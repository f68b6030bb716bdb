Attribute VB_Name = "LeakxlActions"
' What the buttons do, in the ribbon and on sheets.
Option Explicit
Option Private Module

Private Const WITH_BUTTONS As String = "Excel (*.xlsm),*.xlsm"
Private Const WITHOUT_BUTTONS As String = "Excel (*.xlsx),*.xlsx"

' Workbooks in users' hands call this by name: "fill" and "uncertainty" must stay as they are.
Public Sub LeakxlButton(ByVal action As String, ByVal book As Workbook)
    On Error GoTo failed
    If action = "selftest" Then
        OpenSelfTest
    ElseIf Left$(action, 4) = "new_" Then
        OpenNewWorkbook Mid$(action, 5)
    ElseIf book Is Nothing Then
        Tell NoWorkbookText(ChosenLanguage()), vbExclamation
    ElseIf action = "freeze" Then
        SaveFrozenCopy book
    Else
#If Mac Then
        WorkOnCopy action, book
#Else
        WorkInPlace action, book
#End If
    End If
    Exit Sub
failed:
    Tell Err.Description, vbCritical
End Sub

Private Sub OpenNewWorkbook(ByVal templateName As String)
    Dim target As String, book As Workbook
    target = ChosenPath(templateName & ".xlsm", WITH_BUTTONS & "," & WITHOUT_BUTTONS)
    If target <> "" Then target = Written("new", templateName, target)
    If target = "" Then Exit Sub
    Set book = Application.Workbooks.Open(target)
#If Not Mac Then
    WorkInPlace "bind", book
#End If
End Sub

Private Sub OpenSelfTest()
#If Mac Then
    Tell NoFunctionsOnMacText(ChosenLanguage()), vbInformation
#Else
    Dim target As String
    target = Written("new", "selftest", TemporaryPath("selftest", ".xlsx"))
    ' Binding makes Excel work out every result itself, in place of those saved in the file.
    If target <> "" Then WorkInPlace "bind", OpenedUntitled(target)
#End If
End Sub

Private Sub SaveFrozenCopy(ByVal book As Workbook)
    Dim stem As String, snapshot As String, target As String
    stem = book.Name
    If InStrRev(stem, ".") > 0 Then stem = Left$(stem, InStrRev(stem, ".") - 1)
    target = ChosenPath(stem & "-values.xlsx", WITHOUT_BUTTONS)
    If target = "" Then Exit Sub
    If LCase$(target) = LCase$(book.FullName) Then
        Tell OwnFileText(ChosenLanguage()), vbExclamation
        Exit Sub
    End If
    snapshot = SavedSnapshot(book)
    If snapshot = "" Then Exit Sub
    Written "freeze", snapshot, target
    DeleteTemporary snapshot
End Sub

#If Mac Then
' Cells cannot call Python here, so Python calculates a copy, and that opens with values in place of formulas.
Private Sub WorkOnCopy(ByVal action As String, ByVal book As Workbook)
    Dim snapshot As String, target As String
    If action = "repair" Then
        Tell NoFunctionsOnMacText(ChosenLanguage()), vbInformation
        Exit Sub
    End If
    snapshot = SavedSnapshot(book)
    If snapshot = "" Then Exit Sub
    target = Written(action & "_copy", snapshot, TemporaryPath("values", ".xlsx"))
    DeleteTemporary snapshot
    If target <> "" Then OpenedUntitled target
End Sub
#Else
' Excel's settings are put back here, not in Python, so that this happens even if Python dies.
Private Sub WorkInPlace(ByVal action As String, ByVal book As Workbook)
    Dim mode As Long, selected As Object, reply As String
    mode = Application.Calculation
    Set selected = Application.Selection
    Application.ScreenUpdating = False
    Application.Calculation = xlCalculationManual
    ' Or Excel interrupts a long study to say that it is waiting for another application.
    Application.DisplayAlerts = False
    reply = Requested(Array(action, ChosenLanguage(), book))
    Application.DisplayAlerts = True
    Application.Calculation = mode
    Reselect selected
    Application.ScreenUpdating = True
    Shown reply
End Sub

' Pasting formats moves the selection.
Private Sub Reselect(ByVal selected As Object)
    On Error Resume Next
    If TypeName(selected) = "Range" Then selected.Select
End Sub
#End If

' A temporary copy of the workbook as it is now, or "".
Private Function SavedSnapshot(ByVal book As Workbook) As String
    Dim snapshot As String
    If book.FileFormat = xlOpenXMLWorkbook Then
        snapshot = TemporaryPath("copy", ".xlsx")
    ElseIf book.FileFormat = xlOpenXMLWorkbookMacroEnabled Then
        snapshot = TemporaryPath("copy", ".xlsm")
    Else
        Tell WrongFormatText(ChosenLanguage()), vbExclamation
        Exit Function
    End If
    book.SaveCopyAs snapshot
    SavedSnapshot = snapshot
End Function

Private Function OpenedUntitled(ByVal fileName As String) As Workbook
    Set OpenedUntitled = Application.Workbooks.Add(fileName)
    DeleteTemporary fileName
End Function

' Has Python write a file, over an existing one only if the user agrees. Gives its path, or "".
Private Function Written(ByVal action As String, ByVal origin As String, ByVal target As String) As String
    Dim reply As String
    reply = Requested(Array(action, ChosenLanguage(), origin, target, "keep"))
    If Left$(reply, 9) = "question" & vbTab Then
        If Tell(Split(reply, vbTab, 3)(2), vbYesNo + vbQuestion + vbDefaultButton2) <> vbYes Then Exit Function
        reply = Requested(Array(action, ChosenLanguage(), origin, target, "replace"))
    End If
    Written = Shown(reply)
End Function

' Shows a reply's message, if it has one, and gives its path.
Private Function Shown(ByVal reply As String) As String
    Dim fields() As String, style As Long
    fields = Split(reply, vbTab, 3)
    If UBound(fields) < 2 Then Exit Function
    style = vbInformation
    If fields(0) = "warning" Then style = vbExclamation
    If fields(0) = "error" Then style = vbCritical
    If fields(2) <> "" Then Tell fields(2), style
    Shown = fields(1)
End Function
