@echo off
rem Runs Lowtide. JAVA_HOME picks the JDK, and LOWTIDE_OPTS passes options to it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Only Java 17 and newer know this option.
"%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if errorlevel 1 (
  echo lowtide: Java 17 or newer is needed. Install a JDK, or point JAVA_HOME at one. 1>&2
  exit /b 1
)
"%JAVA%" %LOWTIDE_OPTS% -jar "%~dp0lib\lowtide.jar" %*
exit /b %errorlevel%
