# What the checkout's launcher and the archive's have in common. To be sourced by a POSIX shell.

fail() {
  echo "lowtide: $1" >&2
  exit 1
}

# Under the C locale, Java 17 cannot open a file whose name has an accent. A locale that is not
# installed means C too.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
  *) [ -z "$(locale 2>&1 >/dev/null)" ] || export LC_ALL=C.UTF-8 ;;
esac

# Sets $java, or fails if there is no Java 17 or newer.
find_java() {
  java=${JAVA_HOME:+$JAVA_HOME/bin/}java
  command -v "$java" >/dev/null ||
    fail "Java 17 or newer is needed, and '$java' was not found. Install a JDK, or set JAVA_HOME"
  major=$("$java" -fullversion 2>&1 | sed -n 's/.*version "\(1\.\)\{0,1\}\([0-9][0-9]*\).*/\2/p')
  [ "${major:-17}" -ge 17 ] ||
    fail "Java 17 or newer is needed, but '$java' is version $major. Point JAVA_HOME at a newer JDK"
}

# Takes the jar, then the arguments.
launch() {
  terminal=false
  if [ -t 2 ]; then terminal=true; fi
  # The serial collector keeps the process small, and leaves every core to the planners.
  case "${LOWTIDE_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
    *+Use*GC*) collector= ;;
    *) collector=-XX:+UseSerialGC ;;
  esac
  # With less inlining the JIT needs half the CPU time, and the numeric loops run as fast.
  jit="-XX:+IgnoreUnrecognizedVMOptions -XX:FreqInlineSize=40 -XX:MaxInlineLevel=3 -XX:InlineSmallCode=500"
  # Loops that are only warm never repay the optimising compiler, which takes a planner's core.
  jit="$jit -XX:Tier4CompileThreshold=60000 -XX:Tier4BackEdgeThreshold=400000"
  # The solvers' tables are read all over, which is a tenth faster in large pages. They live long,
  # so copying them around the young heap is wasted.
  memory=-XX:MaxTenuringThreshold=1
  if grep -qs '\[madvise\]' /sys/kernel/mm/transparent_hugepage/enabled; then
    memory="$memory -XX:+UseTransparentHugePages"
  fi
  # The build lists the classes of a typical run, which starts faster with them. Another JDK ignores it.
  classes=-Xshare:auto
  if [ -f "${1%.jar}.jsa" ]; then classes=-XX:SharedArchiveFile=${1%.jar}.jsa; fi
  # Java's own logs, as of -verbose:gc, must not land within a controller's answers.
  answers=
  if [ "${2:-}" = control ] && [ -p /dev/stdout ] && [ -w /dev/stdout ]; then
    case " $* " in
      *" -h "* | *" --help "* | *" -V "* | *" --version "*) ;;
      *)
        answers=-Dlowtide.answers=/dev/fd/3
        exec 3>&1 1>&2
        ;;
    esac
  fi
  set -f
  # shellcheck disable=SC2086 # The options are split into words on purpose.
  exec "$java" $collector $jit $memory "$classes" '-Xlog:cds*=off' -XX:-UsePerfData \
    -Dlowtide.terminal=$terminal $answers ${LOWTIDE_OPTS:-} -jar "$@"
}
