@echo off
rem Runs Latentforce. It reads JAVA_HOME and LFM_JAVA_OPTS; docs\commands.md explains them.
rem Paths may hold brackets and exclamation marks, so there are no blocks and no delayed expansion.
setlocal EnableExtensions DisableDelayedExpansion

for %%I in ("%~dp0..") do set "LFM_HOME=%%~fI"
for %%I in (java.exe) do set "LFM_JAVA=%%~$PATH:I"
if not defined JAVA_HOME goto check
set "LFM_JAVA=%JAVA_HOME:"=%\bin\java.exe"

:check
if not exist "%LFM_JAVA%" goto missing
"%LFM_JAVA%" -version 2>&1 | "%SystemRoot%\System32\findstr.exe" /r /c:"version .1[7-9]" /c:"version .[2-9][0-9]" >nul
if errorlevel 1 goto old

rem The serial collector starts fastest. Java takes only one, and a file of options may name another.
set "LFM_COLLECTOR=-XX:+UseSerialGC"
set | "%SystemRoot%\System32\findstr.exe" /i /b "JAVA_TOOL_OPTIONS= JDK_JAVA_OPTIONS= _JAVA_OPTIONS= LFM_JAVA_OPTS=" | "%SystemRoot%\System32\findstr.exe" /r "XX:+Use.*GC XX:+AggressiveHeap XX:VMOptionsFile= XX:Flags= @" >nul
if not errorlevel 1 set "LFM_COLLECTOR="

"%LFM_JAVA%" "@%LFM_HOME%\lib\jvm.options" %LFM_COLLECTOR% "-Dlatentforce.plugins=%LFM_HOME%\plugins" %LFM_JAVA_OPTS% -jar "%LFM_HOME%\lib\latentforce.jar" %*
exit /b %ERRORLEVEL%

:missing
>&2 echo lfm: Java was not found. Install Java 17 or newer, or point JAVA_HOME at it.
exit /b 1

:old
>&2 echo lfm: "%LFM_JAVA%" is not Java 17 or newer. Install a newer one, or point JAVA_HOME at it.
exit /b 1
