# Where the runtime's files are, and how extensions are compiled for it.
#
# Every folder is derived from this file's own path, so an installation can be moved. Links are not
# resolved: in a build tree this folder is a link into the sources, and the rest is beside the link.

module Config
  TOPDIR = File.dirname(File.dirname(File.expand_path(__FILE__)))
  DESTDIR = '' unless defined?(DESTDIR)

  # The tool that the environment names, or else the first of +names+ on the PATH.
  choose_tool = lambda do |variable, names|
    folders = ENV['PATH'].to_s.split(':')
    found = names.find { |name| folders.any? { |folder| File.executable?("#{folder}/#{name}") } }
    ENV[variable].to_s.empty? ? found || names.first : ENV[variable].dup
  end

  cpu, system = RUBY_PLATFORM.split('-', 2)
  major, minor, teeny = RUBY_VERSION.split('.')

  # What compilers did by default in 2008, and what they only warned about.
  old_semantics = '-g -fcommon -fno-strict-aliasing -fwrapv'
  old_warnings = %w[implicit-function-declaration implicit-int int-conversion
                    incompatible-pointer-types return-type].map { |name| "-Wno-error=#{name}" }

  MAKEFILE_CONFIG = {
    'MAJOR' => major, 'MINOR' => minor, 'TEENY' => teeny, 'PATCHLEVEL' => RUBY_PATCHLEVEL.to_s,
    'ruby_version' => '$(MAJOR).$(MINOR)',
    'ruby_install_name' => 'ruby', 'RUBY_INSTALL_NAME' => 'ruby', 'RUBY_SO_NAME' => 'rbshim',
    'arch' => RUBY_PLATFORM.dup, 'sitearch' => '$(arch)', 'configure_args' => '',

    'DESTDIR' => DESTDIR, 'prefix' => TOPDIR.gsub('$') { '$$' }, 'exec_prefix' => '$(prefix)',
    'libdir' => File.dirname(TOPDIR).gsub('$') { '$$' },
    'bindir' => '$(prefix)/bin', 'sbindir' => '$(bindir)', 'libexecdir' => '$(bindir)',
    'includedir' => '$(prefix)/include', 'oldincludedir' => '/usr/include',
    'rubylibdir' => '$(prefix)/lib',
    'archdir' => '$(includedir)', 'topdir' => '$(includedir)', # 1.8 keeps its headers in archdir
    'sitedir' => '$(prefix)/site', 'sitelibdir' => '$(sitedir)', 'sitearchdir' => '$(sitedir)',
    'vendordir' => '$(sitedir)', 'vendorlibdir' => '$(sitedir)', 'vendorarchdir' => '$(sitedir)',
    'datadir' => '$(prefix)/share', 'mandir' => '$(datadir)/man', 'sysconfdir' => '$(prefix)/etc',
    'localstatedir' => '$(prefix)/var', 'sharedstatedir' => '$(prefix)/com',
    'datarootdir' => '$(datadir)', 'docdir' => '$(datadir)/doc', 'htmldir' => '$(docdir)',
    'infodir' => '$(datadir)/info', 'localedir' => '$(datadir)/locale',

    'CC' => choose_tool.call('CC', %w[gcc clang cc]),
    'CXX' => choose_tool.call('CXX', %w[g++ clang++ c++]),
    'CPP' => '$(CC) -E', 'GNU_LD' => 'yes',
    'cdialect' => "-std=gnu89 #{old_semantics} #{old_warnings.join(' ')}",
    'cxxdialect' => "-std=gnu++98 -fpermissive #{old_semantics}",
    'optflags' => '-O2', 'debugflags' => '-g', 'cflags' => '$(optflags) $(debugflags)',
    'CFLAGS' => '$(cflags)', 'CXXFLAGS' => '', 'CPPFLAGS' => '', 'cppflags' => '', 'DEFS' => '',
    'CCDLFLAGS' => '-fPIC', 'ARCH_FLAG' => '', 'OUTFLAG' => '-o ', 'CPPOUTFILE' => '-o conftest.i',
    'LDSHARED' => '$(CC) -shared', 'LDFLAGS' => '-L.', 'DLDFLAGS' => '',
    'LIBS' => '-ldl -lcrypt -lm', 'DLDLIBS' => '-lc', 'SOLIBS' => '',
    'LIBPATHFLAG' => ' -L%s', 'RPATHFLAG' => ' -Wl,-rpath,%s', 'LIBPATHENV' => 'LD_LIBRARY_PATH',
    'ENABLE_SHARED' => 'yes', 'LIBRUBY' => '$(LIBRUBY_SO)', 'LIBRUBY_SO' => 'librbshim.so',
    'LIBRUBY_A' => '', 'LIBRUBYARG' => '-lrbshim', 'LIBRUBYARG_SHARED' => '$(LIBRUBYARG)',
    'LIBRUBYARG_STATIC' => '$(LIBRUBYARG)', 'LIBRUBY_ALIASES' => '$(LIBRUBY_SO)',
    'LIBRUBY_LDSHARED' => '$(LDSHARED)',
    'OBJEXT' => 'o', 'DLEXT' => 'so', 'DLEXT2' => '', 'LIBEXT' => 'a', 'EXEEXT' => '',

    'SHELL' => '/bin/sh', 'PATH_SEPARATOR' => ':', 'AR' => 'ar', 'AS' => 'as', 'RANLIB' => 'ranlib',
    'STRIP' => 'strip -S -x', 'YACC' => 'bison -y', 'RM' => 'rm -f', 'CP' => 'cp',
    'LN_S' => 'ln -s', 'MAKEDIRS' => 'mkdir -p', 'INSTALL' => 'install -c',
    'INSTALL_PROGRAM' => '$(INSTALL)', 'INSTALL_SCRIPT' => '$(INSTALL)',
    'INSTALL_DATA' => '$(INSTALL) -m 644', 'GREP' => 'grep', 'EGREP' => 'grep -E'
  }

  # Empty on Linux, but scripts call String's methods on them.
  %w[ALLOCA ARCHFILE ASFLAGS COMMON_HEADERS COMMON_LIBS COMMON_MACROS DLLWRAP EXPORT_PREFIX
     EXTSTATIC LIBRUBY_DLDFLAGS LINK_SO MAINLIBS NM OBJDUMP RUBYW_INSTALL_NAME rubyw_install_name
     SET_MAKE STATIC TRY_LINK WINDRES YFLAGS].each { |name| MAKEFILE_CONFIG[name] = '' }

  %w[build host target].each do |role|
    MAKEFILE_CONFIG.update(role => "#{cpu}-unknown-#{system}-gnu", "#{role}_cpu" => cpu.dup,
                           "#{role}_vendor" => 'unknown', "#{role}_alias" => '',
                           "#{role}_os" => role == 'target' ? system.dup : "#{system}-gnu")
  end

  # MAKEFILE_CONFIG with its references expanded.
  CONFIG = {}

  # Replaces each $(name) and ${name} in +text+, in place. Unknown names stay, as does a name within
  # its own value.
  def self.expand(text, table = CONFIG, open_names = [])
    expanded = text.gsub(/\$\$|\$\((\w+)\)|\$\{(\w+)\}/n) do |reference|
      name = $1 || $2
      next '$' unless name
      next reference if table[name].nil? || open_names.include?(name)
      expand(table[name].dup, table, open_names + [name])
    end
    expanded == text ? text : text.replace(expanded)
  end

  MAKEFILE_CONFIG.each { |name, value| CONFIG[name] = expand(value.dup, MAKEFILE_CONFIG) }
end

RbConfig = Config
CROSS_COMPILING = nil unless defined?(CROSS_COMPILING)
