#!/bin/sh
# What the checkout's launcher and the installed one share. They set $launcher to this folder and $jar, and source this.
# shellcheck disable=SC2154

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

fail() {
  echo "atoll: $*" >&2
  exit 1
}

command -v "$java" >/dev/null || fail "Java 17 or later is needed, and was not found. Install it, or set JAVA_HOME."

# Java 17 decodes arguments and file names by the locale, and loses what is not ASCII under "C".
[ "$(locale charmap 2>/dev/null)" = UTF-8 ] || export LC_ALL=C.UTF-8

terminal=false
if [ -t 2 ] && [ "${TERM-}" != dumb ]; then terminal=true; fi

# Whether the arguments after the first ask for that command itself, and not for its help.
asks_for() {
  [ "${2-}" = "$1" ] && [ "${3-}" != --help ] && [ "${3-}" != -h ]
}

# Makes atoll.jsa in a folder. A class-data archive of what typical runs load halves the start-up time.
# It is a static archive, because Java 17 leaves older libraries' classes out of a dynamic one.
archive() {
  model=$launcher/warm-up.atoll
  learn "$1/classes-run.txt" run "$model" --out "$1/warm-up" &&
    learn "$1/classes-table.txt" simulate "$model" --set "c=0.1" --until 3650 &&
    learn "$1/classes-sweep.txt" simulate "$model" --for "r in 1 .. 2 step 0.01" --until 10 --every 10 --rtol 1e-8 --format csv &&
    sed 's/ id: [0-9]*$//' "$1"/classes-*.txt | awk '!seen[$0]++' >"$1/classes.txt" &&
    "$java" -Xshare:dump -XX:SharedClassListFile="$1/classes.txt" -XX:SharedArchiveFile="$1/atoll.jsa" -cp "$jar"
}

learn() {
  list=$1
  shift
  "$java" -XX:DumpLoadedClassList="$list" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -jar "$jar" "$@"
}

# Becomes the language server. Takes its class path.
serve() {
  # shellcheck disable=SC2086 # The user's options are several words.
  exec "$java" -XX:+UseSerialGC -Djava.awt.headless=true ${ATOLL_JAVA_OPTIONS-} -cp "$1" atoll.lsp.Server
}

# Becomes Atoll. Takes the class-data archive, which may be missing or empty, and Atoll's arguments.
start() {
  classes=$1
  shift
  [ -s "$classes" ] || classes=
  # Large pages save most page faults, but Java complains if it is asked for them in vain.
  pages=
  if grep -qsF '[madvise]' /sys/kernel/mm/transparent_hugepage/enabled; then pages=-XX:+UseTransparentHugePages; fi
  # shellcheck disable=SC2086 # The options are several words.
  exec "$java" "@$launcher/java.options" ${classes:+"-XX:SharedArchiveFile=$classes"} $pages \
    -Datoll.terminal=$terminal ${ATOLL_JAVA_OPTIONS-} -jar "$jar" "$@"
}
