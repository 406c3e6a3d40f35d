@echo off
rem Starts smradio from the folder above this script. It takes the same variables as the script for Unix beside it.
setlocal EnableExtensions DisableDelayedExpansion

for %%h in ("%~dp0..") do set "smradio_home=%%~fh"
if not defined JAVA_HOME goto find_java
set "JAVA_HOME=%JAVA_HOME:"=%"
if not exist "%JAVA_HOME%\bin\java.exe" goto no_java
set "PATH=%JAVA_HOME%\bin;%PATH%"

:find_java
set java_version=0
set vector=off
for /f "tokens=1,2 delims=@" %%m in ('java.exe --list-modules 2^>nul') do (
    if "%%m"=="java.base" for /f "delims=.-+" %%v in ("%%n") do set java_version=%%v
    if "%%m"=="jdk.incubator.vector" set vector=on
)
if %java_version% lss 17 goto no_java

set options=-XX:+UseSerialGC -Djava.awt.headless=true
if %java_version% geq 24 set options=%options% --sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED

rem Commands that compute nothing start sooner without the optimising compiler and the vector module.
if "%SMRADIO_VECTOR%"=="off" set vector=off
for %%c in (ctl plugins radios new-plugin completion help -h --help -V --version) do if "%~1"=="%%c" set vector=unused
if %vector%==unused set options=%options% -XX:TieredStopAtLevel=1
if %vector%==on set options=%options% "-XX:VMOptionsFile=%smradio_home%\lib\vector.options"

rem smradio writes UTF-8. The console gets its own code page back afterwards.
set code_page=
for /f "tokens=2 delims=:." %%p in ('chcp') do set code_page=%%p
if defined code_page chcp 65001 >nul <nul
java.exe %options% %SMRADIO_JAVA_OPTS% -cp "%smradio_home%\lib\smradio-launcher.jar;%smradio_home%\lib\org.apache.felix.framework.jar" org.smradio.launcher.Main "%smradio_home%" %*
set status=%errorlevel%
if defined code_page chcp %code_page% >nul <nul
exit /b %status%

:no_java
echo smradio needs Java 17 or later, and found none in JAVA_HOME or, if that is not set, on the PATH. 1>&2
echo Install a JDK, or set JAVA_HOME to one. 1>&2
exit /b 1
