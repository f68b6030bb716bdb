Attribute VB_Name = "LeakxlDesktop"
' Messages and files. On Windows, VBA's own MsgBox, Environ and Kill know only the system's code page.
Option Explicit
Option Private Module

#If Not Mac Then
    Private Declare PtrSafe Function MessageBoxW Lib "user32" (ByVal owner As LongPtr, ByVal message As LongPtr, ByVal heading As LongPtr, ByVal style As Long) As Long
    Private Declare PtrSafe Function GetTempPathW Lib "kernel32" (ByVal size As Long, ByVal buffer As LongPtr) As Long
    Private Declare PtrSafe Function DeleteFileW Lib "kernel32" (ByVal fileName As LongPtr) As Long
#End If

Public Function Tell(ByVal message As String, ByVal style As Long) As Long
    Dim heading As String
    heading = "leakxl"
#If Mac Then
    Tell = MsgBox(message, style, heading)
#Else
    Tell = MessageBoxW(Application.Hwnd, StrPtr(message), StrPtr(heading), style)
#End If
End Function

' The file that the user picks, or "".
Public Function ChosenPath(ByVal suggestion As String, ByVal patterns As String) As String
    Dim choice As Variant
#If Mac Then
    choice = Application.GetSaveAsFilename(suggestion)
#Else
    choice = Application.GetSaveAsFilename(suggestion, patterns)
#End If
    If VarType(choice) = vbString Then ChosenPath = choice
End Function

Public Function TemporaryPath(ByVal stem As String, ByVal extension As String) As String
    Dim folder As String, size As Long
#If Mac Then
    ' Excel's own sandbox, where it need not ask for access.
    folder = Environ$("HOME") & "/"
#Else
    folder = String$(1024, vbNullChar)
    size = GetTempPathW(Len(folder), StrPtr(folder))
    folder = Left$(folder, size)
#End If
    Randomize
    TemporaryPath = folder & "leakxl-" & stem & "-" & Hex$(CLng(Rnd() * 16777215)) & extension
End Function

Public Sub DeleteTemporary(ByVal fileName As String)
#If Mac Then
    On Error Resume Next
    Kill fileName
#Else
    DeleteFileW StrPtr(fileName)
#End If
End Sub
