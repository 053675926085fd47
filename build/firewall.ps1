# Reads or changes what Windows Firewall does with a program. The installer and the app's guided check both run it.
param(
  [Parameter(Mandatory)][ValidateSet('Read', 'Allow', 'Remove')][string]$Action,
  [Parameter(Mandatory)][string]$Program
)
$ErrorActionPreference = 'Stop'

# Unlike the firewall's cmdlets, this object can be read quickly and without administrator rights.
$policy = New-Object -ComObject HNetCfg.FwPolicy2
$inbound, $allow, $private = 1, 1, 2
$rules = @($policy.Rules | Where-Object { $_.ApplicationName -eq $Program -and $_.Direction -eq $inbound })

if ($Action -eq 'Read') {
  [Console]::OutputEncoding = New-Object Text.UTF8Encoding $false
  ConvertTo-Json -Depth 3 @{
    networks = @(Get-NetConnectionProfile | ForEach-Object { @{ adapter = $_.InterfaceAlias; category = "$($_.NetworkCategory)" } })
    profilesOn = @(1, 2, 4 | Where-Object { $policy.FirewallEnabled($_) })
    rules = @($rules | Where-Object { $_.Enabled } | ForEach-Object { @{ allows = $_.Action -eq $allow; profiles = $_.Profiles } })
  }
  exit
}

$blocks = @($rules | Where-Object { $_.Action -ne $allow })
$own = @($rules | Where-Object { $_.Action -eq $allow -and $_.Enabled -and $_.Profiles -band $private })
$isDone = if ($Action -eq 'Allow') { $own.Count -gt 0 -and $blocks.Count -eq 0 } else { $rules.Count -eq 0 }
if ($isDone) { exit }

$user = New-Object Security.Principal.WindowsPrincipal ([Security.Principal.WindowsIdentity]::GetCurrent())
if (-not $user.IsInRole([Security.Principal.WindowsBuiltInRole]::Administrator)) {
  $arguments = "-NoProfile -NonInteractive -ExecutionPolicy Bypass -File `"$PSCommandPath`" $Action `"$Program`""
  exit (Start-Process "$PSHOME\powershell.exe" $arguments -Verb RunAs -WindowStyle Hidden -Wait -PassThru).ExitCode
}

# A block rule, which a dismissed prompt leaves, beats every allow rule.
Get-NetFirewallApplicationFilter | Where-Object { $_.Program -eq $Program } | Get-NetFirewallRule |
  Where-Object { $_.Direction -eq 'Inbound' -and ($Action -eq 'Remove' -or $_.Action -eq 'Block') } |
  Remove-NetFirewallRule
if ($Action -eq 'Allow' -and $own.Count -eq 0) {
  New-NetFirewallRule -DisplayName Ticketrail -Program $Program -Direction Inbound -Action Allow -Profile Private | Out-Null
}
