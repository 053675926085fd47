; The script asks for administrator rights if it has something to change. A silent run without them must not prompt.
!macro changeFirewall action
  Push $0
  UserInfo::GetAccountType
  Pop $0
  ${ifNot} ${Silent}
  ${orIf} $0 == "Admin"
    nsExec::Exec '"$SYSDIR\WindowsPowerShell\v1.0\powershell.exe" -NoProfile -NonInteractive -ExecutionPolicy Bypass -File "$INSTDIR\resources\firewall.ps1" ${action} "$INSTDIR\${APP_EXECUTABLE_FILENAME}"'
    ; A refusal does not stop the installer. The app's guided check offers the rule again.
    Pop $0
  ${endIf}
  Pop $0
!macroend

!macro customInstall
  ${ifNot} ${isUpdated}
    !insertmacro changeFirewall Allow
  ${endIf}
!macroend

; An upgrade runs the old uninstaller too, and must keep the firewall rule and "Start at login".
!macro customUnInstall
  ${ifNot} ${isUpdated}
    DeleteRegValue HKCU "Software\Microsoft\Windows\CurrentVersion\Run" "${APP_ID}"
    !insertmacro changeFirewall Remove
  ${endIf}
!macroend
