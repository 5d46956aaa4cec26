; The installer, for one user and with no administrator. tools/windows.sh defines:
;   VERSION, OUTPUT  its version and its file
;   FILES            the folder to install
;   USER_PATH        the program built from user_path.cpp
;   REMOVALS         a script that deletes each file and folder of FILES by name
Target amd64-unicode
RequestExecutionLevel user
SetCompressor /SOLID lzma

!include LogicLib.nsh
!include MUI2.nsh
!include WinMessages.nsh

; Where "Installed apps" finds the uninstaller.
!define LISTING "Software\Microsoft\Windows\CurrentVersion\Uninstall\samvm"

Name "samvm ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\samvm"
InstallDirRegKey HKCU "${LISTING}" InstallLocation

!define MUI_FINISHPAGE_TEXT "Open a new terminal, and type:$\r$\n$\r$\nsamvm --help"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!macro CHANGE_PATH ACTION
  InitPluginsDir
  File "/oname=$PLUGINSDIR\user-path.exe" "${USER_PATH}"
  nsExec::Exec '"$PLUGINSDIR\user-path.exe" ${ACTION} "$INSTDIR\bin"'
  Pop $0
  ${If} $0 != 0
    MessageBox MB_OK|MB_ICONEXCLAMATION "Your PATH could not be changed. Please ${ACTION} $INSTDIR\bin yourself." /SD IDOK
    SetErrorLevel 1
  ${EndIf}
  ; So that the next terminal has the new PATH.
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=2000
!macroend

Section
  ; An earlier version goes first, wherever it is: its plugins would not load, and it would come first on PATH.
  ReadRegStr $1 HKCU "${LISTING}" InstallLocation
  ${If} $1 != ""
  ${AndIf} ${FileExists} "$1\uninstall.exe"
    ; With _?= the uninstaller can be waited for, but cannot delete itself.
    ExecWait '"$1\uninstall.exe" /S _?=$1'
    Delete "$1\uninstall.exe"
    RMDir "$1"
  ${EndIf}

  SetOutPath "$INSTDIR"
  File /r "${FILES}/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  WriteRegStr HKCU "${LISTING}" DisplayName samvm
  WriteRegStr HKCU "${LISTING}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${LISTING}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${LISTING}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${LISTING}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${LISTING}" NoModify 1
  WriteRegDWORD HKCU "${LISTING}" NoRepair 1
  !insertmacro CHANGE_PATH add
SectionEnd

Section Uninstall
  !insertmacro CHANGE_PATH remove
  ; Only what was installed is deleted, since the user may keep files of their own in the folder.
  !include "${REMOVALS}"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  DeleteRegKey HKCU "${LISTING}"
SectionEnd
