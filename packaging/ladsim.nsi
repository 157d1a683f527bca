; The Windows installer. It installs for one user, so it needs no administrator.
; windows.py gives VERSION, APPLICATION (the frozen folder), ICON and OUT.
Unicode true
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma
Name "ladsim"
OutFile "${OUT}"
; The folder is not the user's to choose, since _internal in it is deleted whole.
InstallDir "$LOCALAPPDATA\Programs\ladsim"

!include MUI2.nsh
!define CLASSES "Software\Classes"
!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\ladsim"
!define WINDOW "$INSTDIR\ladsim-window.exe"
!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_WELCOMEPAGE_TEXT "This installs ladsim ${VERSION}, a trainer for locating an aircraft in distress.$\r$\n$\r$\nladsim is a training aid. It is not an approved device, and it is not for real SAR operations."
!define MUI_FINISHPAGE_RUN "${WINDOW}"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; A running program cannot be deleted, so these stop before its libraries are touched.
!macro DeleteProgram NAME
  again_${NAME}:
  Delete "$INSTDIR\${NAME}"
  IfFileExists "$INSTDIR\${NAME}" 0 gone_${NAME}
  MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Close ladsim, then choose Retry." /SD IDCANCEL IDRETRY again_${NAME}
  Abort
  gone_${NAME}:
!macroend

; Recordings, records and settings are in $LOCALAPPDATA\ladsim, which stays.
!macro DeleteApplication
  !insertmacro DeleteProgram ladsim-window.exe
  !insertmacro DeleteProgram ladsim.exe
  RMDir /r "$INSTDIR\_internal"
!macroend

!macro AnnounceFileTypes
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Section
  !insertmacro DeleteApplication
  SetOutPath "$INSTDIR"
  File /r "${APPLICATION}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\ladsim.lnk" "${WINDOW}"

  WriteRegStr HKCU "${CLASSES}\.ladrec" "" "ladsim.recording"
  WriteRegStr HKCU "${CLASSES}\ladsim.recording" "" "ladsim recording"
  WriteRegStr HKCU "${CLASSES}\ladsim.recording\DefaultIcon" "" "${WINDOW},0"
  WriteRegStr HKCU "${CLASSES}\ladsim.recording\shell\open\command" "" '"${WINDOW}" "%1"'
  ; TOML belongs to others too: ladsim is only offered under "Open with".
  WriteRegStr HKCU "${CLASSES}\Applications\ladsim-window.exe" "FriendlyAppName" "ladsim"
  WriteRegStr HKCU "${CLASSES}\Applications\ladsim-window.exe\SupportedTypes" ".toml" ""
  WriteRegStr HKCU "${CLASSES}\Applications\ladsim-window.exe\shell\open\command" "" '"${WINDOW}" "%1"'
  !insertmacro AnnounceFileTypes

  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayName" "ladsim"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayIcon" "${WINDOW}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "UninstallString" '"$INSTDIR\uninstall.exe"'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoModify" 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoRepair" 1
SectionEnd

Section Uninstall
  !insertmacro DeleteApplication
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\ladsim.lnk"
  DeleteRegKey HKCU "${CLASSES}\.ladrec"
  DeleteRegKey HKCU "${CLASSES}\ladsim.recording"
  DeleteRegKey HKCU "${CLASSES}\Applications\ladsim-window.exe"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
  !insertmacro AnnounceFileTypes
SectionEnd
