# mkmf, the library behind extconf.rb: it probes the system and writes a Makefile.
#
# Its interface is 1.8's: top-level methods and global variables, which scripts read, assign and
# redefine freely. What is not part of that interface is in the module Mkmf.

require 'rbconfig'
require 'shellwords'
require 'mkmf/quoting'
require 'mkmf/logging'
require 'mkmf/arguments'
require 'mkmf/commands'
require 'mkmf/trials'
require 'mkmf/checks'
require 'mkmf/installation'
require 'mkmf/makefile'

autoload :FileUtils, 'fileutils' unless defined?(FileUtils)

CONFIG = Config::MAKEFILE_CONFIG

CXX_EXT = %w[cc cxx cpp C]
SRC_EXT = %w[c m] + CXX_EXT
CONFTEST_C = 'conftest.c'
COMMON_HEADERS = ''
COMMON_LIBS = []
EXPORT_PREFIX = nil
OUTFLAG = CONFIG['OUTFLAG']
CPPOUTFILE = CONFIG['CPPOUTFILE']
LIBPATHFLAG = CONFIG['LIBPATHFLAG']
RPATHFLAG = CONFIG['RPATHFLAG']
LIBARG = '-l%s'

# The commands. Scripts edit these strings in place, to link with g++ for instance.
COMPILE_C = '$(CC) $(INCFLAGS) $(CPPFLAGS) $(CFLAGS) -c $<'
COMPILE_CXX = '$(CXX) $(INCFLAGS) $(CPPFLAGS) $(CXXFLAGS) -c $<'
LINK_SO = '$(LDSHARED) -o $@ $(OBJS) $(LIBPATH) $(DLDFLAGS) $(LOCAL_LIBS) $(LIBS)'
TRY_LINK = '$(CC) -o conftest $(INCFLAGS) $(CPPFLAGS) $(CFLAGS) $(src) $(LIBPATH) $(LDFLAGS) ' \
           '$(ARCH_FLAG) $(LOCAL_LIBS) $(LIBS)'

# Gives the variables that describe one extension their defaults.
def init_mkmf(config = CONFIG)
  $CFLAGS, $CXXFLAGS, $CPPFLAGS, $LDFLAGS, $DLDFLAGS, $ARCH_FLAG =
    %w[CFLAGS CXXFLAGS CPPFLAGS LDFLAGS DLDFLAGS ARCH_FLAG].map do |name|
      Mkmf.chosen_flags(name, name == 'CXXFLAGS' ? '' : config[name])
    end
  $INCFLAGS = '-I. -I$(hdrdir) -I$(srcdir)'
  $INCFLAGS += ' -I$(hdrdir)/modern -DRBSHIM_API_MODERN' if ENV['RBSHIM_API'] == 'modern'
  $LIBS = "#{config['LIBS']} #{config['DLDLIBS']}"
  $libs, $LOCAL_LIBS, $LIBRUBYARG = '', '', ''
  $LIBPATH, $DEFLIBPATH, $defs, $INSTALLFILES = [], ['.'], [], []
  $cleanfiles, $distcleanfiles, $VPATH = [], [], []
  $objs = $srcs = $target = $extconf_h = $preload = $extout = $extout_prefix = nil
  $makefile_created = false
  dir_config('opt')
end

$mswin = $mingw = $bccwin = $cygwin = $human = $netbsd = $os2 = $beos = $solaris = $nmake = nil
$extmk = false
$static = nil
$make = ENV['MAKE'] || 'make'
$OBJEXT = CONFIG['OBJEXT']
$LIBEXT = CONFIG['LIBEXT']
$LIBRUBYARG_SHARED = CONFIG['LIBRUBYARG_SHARED']
$LIBRUBYARG_STATIC = CONFIG['LIBRUBYARG_STATIC']
$libdir, $rubylibdir, $archdir, $sitedir, $sitelibdir, $sitearchdir, $hdrdir, $topdir =
  Config::CONFIG.values_at(*%w[libdir rubylibdir archdir sitedir sitelibdir sitearchdir
                               includedir topdir])

$arg_config = []
$configure_args = Mkmf.parse_arguments(Shellwords.split(ENV['CONFIGURE_ARGS'] || '') + ARGV)
$srcdir = arg_config('--srcdir', File.dirname($0))
$curdir = Dir.pwd
$ruby = arg_config('--ruby', File.join(Config::CONFIG['bindir'], CONFIG['ruby_install_name']))
init_mkmf

at_exit do
  failed = $! && !($!.kind_of?(SystemExit) && $!.success?)
  Logging.explain_failure if failed && !$makefile_created
end
