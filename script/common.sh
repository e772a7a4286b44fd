# Shared by the scripts here: installing packages, and building the checkout out of tree.
#
# RBSHIM_BUILD names the build folder (build/ by default), and RBSHIM_CONFIGURE holds options for
# configure, which that folder remembers. The result is installed into prefix/ inside it.

root=$(cd "$(dirname "$(readlink -f "$0")")/.." && pwd)

build_packages='gcc g++ make autoconf automake libtool pkg-config
  libonig-dev libgmp-dev libyaml-dev libmd-dev libdw-dev libcrypt-dev'
port_packages='libclang-dev'
test_packages="$port_packages libcriterion-dev zlib1g-dev
  patch ruby ruby-dev ruby-test-unit clang-16"

say() {
  echo "rbshim: $*" >&2
}

fail() {
  say "$@"
  exit 2
}

# Autotools cannot work on a path that make or the shell would take apart.
path_is_plain() {
  case $1 in
    *[][[:space:]\"\'\`\\\$\&\;\#\(\)\<\>\|*?:,=%]*) return 1 ;;
  esac
}

# A checkout at such a path is built in the user's cache, through a link.
if path_is_plain "$root"; then
  build=$(realpath -m "${RBSHIM_BUILD:-$root/build}")
  source=$root
else
  build=${XDG_CACHE_HOME:-$HOME/.cache}/rbshim-builds/$(echo "$root" | cksum | cut -d ' ' -f 1)
  build=$(realpath -m "${RBSHIM_BUILD:-$build}")
  source=$build/source
fi
prefix=$build/prefix
options=${RBSHIM_CONFIGURE-$(head -n 1 "$build/settings" 2>/dev/null || true)}
path_is_plain "$build" ||
  fail "Autotools cannot build in $build; set RBSHIM_BUILD to a path without spaces or punctuation"

# packages_install PACKAGE...
packages_install() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    say "this is not Debian; make sure that you have the equivalents of:" "$@"
    return
  fi
  local package missing=
  for package; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
      missing="$missing $package"
  done
  [ -n "$missing" ] || return 0

  local as_root=
  if [ "$(id -u)" != 0 ]; then
    command -v sudo >/dev/null || fail "as root, please run: apt-get install$missing"
    as_root=sudo
  fi
  say "installing the Debian packages$missing"
  $as_root apt-get update -qq >&2 || say "the package lists could not be updated"
  $as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends $missing >&2 </dev/null ||
    fail "could not install$missing"
}

# What a build depends on besides the sources. A checkout may have been moved or copied.
build_settings() {
  printf '%s\n' "$options" "$root" "$build"
}

checkout_is_configured() {
  [ -e "$build/Makefile" ] && [ "$(cat "$build/settings" 2>/dev/null)" = "$(build_settings)" ]
}

checkout_is_built() {
  checkout_is_configured && [ -e "$build/stamp" ] && [ -z "$(
    cd "$root" &&
      find configure.ac Makefile.am ./*.[ch] heap core compat lang check port ext lib cli \
        -newer "$build/stamp" -print -quit
  )" ]
}

step_failed() {
  tail -n 40 "$build/log" >&2
  fail "building the checkout failed; the whole log is $build/log"
}

# Runs a step of the build, and shows its output only if it fails.
step() {
  "$@" >>"$build/log" 2>&1 </dev/null || step_failed
}

# Logs make's output, and counts the files aloud.
compile() {
  local line count=0
  { make -j"$(nproc)" 2>&1 </dev/null && echo 'make succeeded'; } | while IFS= read -r line; do
    printf '%s\n' "$line" >>log
    case $line in
      '  CC '*) [ $(((count += 1) % 25)) != 0 ] || say "compiling: $count files so far" ;;
    esac
  done
  [ "$(tail -n 1 log)" = 'make succeeded' ] || step_failed
}

checkout_configure() {
  say "configuring"
  # An interrupted autoreconf leaves configure without Makefile.in.
  if [ ! -e "$root/Makefile.in" ] || [ ! -x "$root/configure" ]; then
    [ -w "$root" ] || fail "cannot write to $root, where autoreconf must generate configure"
    step autoreconf --install "$source"
  fi
  # Objects do not depend on their flags, or on the paths that are linked into them.
  if [ -e settings ] && ! checkout_is_configured; then
    rm -rf Makefile prefix
    find . \( -name '*.o' -o -name '*.lo' -o -name '*.Po' -o -name '*.Plo' \) -delete
  fi
  # Libtool runs for each file, and starts sooner under sh than under bash.
  step env CONFIG_SHELL=/bin/sh /bin/sh "$source/configure" --prefix="$prefix" $options
  build_settings >settings
}

# checkout_build [--reconfigure]
checkout_build() (
  mkdir -p "$build" && cd "$build" && [ -w . ] || fail "cannot write to $build; set RBSHIM_BUILD"
  exec 9>lock
  flock -n 9 || { say "waiting for another build in $build" && flock 9; }
  [ $# = 0 ] && checkout_is_built && exit

  if [ -e stamp ]; then
    say "updating the build in $build"
  else
    say "building in $build; about 300 files are compiled, once"
  fi
  [ "$source" = "$root" ] || ln -sfn "$root" "$source"
  rm -f stamp
  : >log
  : >stamp.new
  [ $# = 0 ] && checkout_is_configured || checkout_configure
  compile
  # Gems are built again when a header's time changes, so equal files are left alone.
  step make install INSTALL='install -C'
  mv stamp.new stamp
)
