# Shared by the scripts here: installing packages, and building the checkout out of tree.
#
# RBSHIM_BUILD names the build folder (build/ by default), and RBSHIM_CONFIGURE holds options for
# configure. The result is installed into prefix/ inside that folder.

root=$(cd "$(dirname "$(readlink -f "$0")")/.." && pwd)
build=${RBSHIM_BUILD:-$root/build}
prefix=$build/prefix

build_packages='gcc g++ make autoconf automake libtool pkg-config
  libonig-dev libgmp-dev libyaml-dev libmd-dev libdw-dev libcrypt-dev'
test_packages='libcriterion-dev zlib1g-dev'

say() {
  echo "rbshim: $*" >&2
}

fail() {
  say "$@"
  exit 2
}

# packages_install PACKAGE...
packages_install() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    say "this is not Debian; make sure that you have the equivalents of:" "$@"
    return
  fi
  local package missing=
  for package; do
    dpkg-query -W -f '${Provides}, ${Package} ${db:Status-Abbrev}\n' "$package" 2>/dev/null |
      grep -q ' ii $' || missing="$missing $package"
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

checkout_is_built() {
  [ -e "$build/stamp" ] && [ -z "$(
    cd "$root" &&
      find configure.ac Makefile.am ./*.[ch] heap core compat lang check ext lib cli \
        -newer "$build/stamp" -print -quit
  )" ]
}

# Runs a step of the build, and shows its output only if it fails.
step() {
  "$@" >>"$build/log" 2>&1 </dev/null && return
  tail -n 40 "$build/log" >&2
  fail "building the checkout failed; the whole log is $build/log"
}

# checkout_build [--reconfigure]
checkout_build() (
  mkdir -p "$build" && cd "$build" || fail "cannot write to $build; set RBSHIM_BUILD"
  exec 9>lock
  flock 9
  [ $# = 0 ] && checkout_is_built && exit

  say "building in $build"
  : >log
  : >stamp.new
  [ -x "$root/configure" ] || step autoreconf --install "$root"
  [ $# = 0 ] && [ -e Makefile ] || step "$root/configure" --prefix="$prefix" ${RBSHIM_CONFIGURE-}
  step make -j"$(nproc)"
  step make install
  mv stamp.new stamp
)
