# Writing the Makefile. Its variables and targets have 1.8's names, since `depend` files use them
# and scripts append rules that do.

module Mkmf
  # The settings that do not depend on the extension's name.
  module Settings
    FOLDERS = %w[exec_prefix bindir includedir datadir mandir rubylibdir archdir sitedir sitelibdir
                 sitearchdir]
    TOOLS = %w[SHELL CC CXX AR RM MAKEDIRS INSTALL INSTALL_DATA CCDLFLAGS cdialect cxxdialect cflags
               optflags debugflags cppflags DEFS EXEEXT RUBY_INSTALL_NAME RUBY_SO_NAME LIBRUBY
               LIBRUBY_SO LIBRUBYARG LIBRUBYARG_SHARED LIBRUBYARG_STATIC MAJOR MINOR arch sitearch
               ruby_version LDSHARED]

    class << self
      def text
        assignments(folders + tools + flags)
      end

      def assignments(pairs)
        pairs.map { |name, value| "#{name} = #{value}".rstrip + "\n" }.join
      end

      def search_path
        ['$(srcdir)', '$(hdrdir)', *$VPATH].join(':')
      end

      private

      def folders
        Mkmf.folder_variables.sort +
          [['VPATH', search_path],
           ['prefix', "$(DESTDIR)#{Mkmf.literal(Config::CONFIG['prefix'])}"],
           ['libdir', "$(DESTDIR)#{Mkmf.literal(Config::CONFIG['libdir'])}"]] +
          FOLDERS.map { |name| [name, CONFIG[name]] }
      end

      def tools
        auditor = Mkmf.literal(File.join(Config::CONFIG['rubylibdir'], 'mkmf', 'audit.rb'))
        TOOLS.map { |name| [name, CONFIG[name]] } +
          [['ruby', Mkmf.literal($ruby)], ['RUBY', '$(ruby)'], ['COPY', CONFIG['CP']],
           ['INSTALL_PROG', '$(INSTALL) -m 755'],
           ['AUDIT', "env -u RUBYOPT -u RBSHIM_STDLIB -u RBSHIM_GC_STRESS $(RUBY) #{auditor}"]]
      end

      # RBSHIM_CFLAGS and RBSHIM_LDFLAGS come from make's environment and have the last word.
      def flags
        definitions = $extconf_h ? '-DRUBY_EXTCONF_H=\"$(RUBY_EXTCONF_H)\"' : $defs.join(' ')
        [['RUBY_EXTCONF_H', $extconf_h], ['INCFLAGS', $INCFLAGS],
         ['CPPFLAGS', "#{definitions} #{$CPPFLAGS}"],
         ['CFLAGS', "#{Mkmf.c_flags} $(RBSHIM_CFLAGS)"],
         ['CXXFLAGS', "$(CCDLFLAGS) $(cxxdialect) #{without_c_standard($CFLAGS)} #{$ARCH_FLAG} " \
                      "#{CONFIG['CXXFLAGS']} #{$CXXFLAGS} $(RBSHIM_CFLAGS)"],
         ['DLDFLAGS', "#{$LDFLAGS} #{$DLDFLAGS} #{$ARCH_FLAG} $(RBSHIM_LDFLAGS)"],
         ['LIBPATH', libpathflag], ['LOCAL_LIBS', $LOCAL_LIBS],
         ['LIBS', "#{$LIBRUBYARG} #{$libs} #{$LIBS}"]]
      end

      # C++ gets $CFLAGS too, and Clang refuses a C standard for it.
      def without_c_standard(flags)
        flags.to_s.gsub(/-std=(c|gnu)\d\w/n, '')
      end
    end
  end

  # The Makefile of one extension.
  class Makefile
    PLAIN_NAME = /\A[\w\x80-\xFF][\w\x80-\xFF.,+@-]*\z/n

    # +target+ is the name that require takes. The sources are in +source_folder+.
    def initialize(target, source_folder)
      @folder, @name = File.split(target)
      @source_folder = source_folder
      @sources = $srcs || find_sources
      @objects = $objs ? [$objs].flatten.join(' ').split : @sources.map { |name| object_of(name) }
      @objects = @objects.map { |name| name.sub(/\.obj\z/n, '.o') }.uniq
    end

    def text
      [Settings.text, Settings.assignments(variables), link_rule, compile_rules, install_rules,
       Makefile.clean_rules, dependencies].join("\n")
    end

    def self.clean_rules
      <<-MAKE.gsub(/^ +/n, '')
        clean:
        \t-$(RM) $(CLEANLIBS) $(CLEANOBJS) $(CLEANFILES)
        distclean: clean
        \t-$(RM) Makefile mkmf.log .mkmf-* $(RUBY_EXTCONF_H) $(DISTCLEANFILES)
        realclean: distclean
        .PHONY: all install install-so install-rb site-install clean distclean realclean
      MAKE
    end

    private

    def find_sources
      folder = Mkmf.expand(@source_folder)
      names = Dir.entries(folder).sort.select do |name|
        name[0, 1] != '.' && name != CONFTEST_C && SRC_EXT.include?(File.extname(name)[1..-1])
      end
      names.each_with_index.map do |name, index|
        name =~ PLAIN_NAME ? name : stand_in(File.join(folder, name), index)
      end
    end

    # A source whose name make or the shell would take apart is included from one with a plain name.
    # Unlike a link, that leaves its own name in the compiler's messages.
    def stand_in(path, index)
      abort "Rename #{path.inspect}: neither make nor C can quote that name." if path =~ /["\r\n]/n
      name = ".mkmf-source-#{index}#{File.extname(path)}"
      Mkmf.write_file(name, %(#include "#{path.sub(%r{\A\./}n, '')}"\n))
      name
    end

    def object_of(source)
      "#{File.basename(source, '.*')}.o"
    end

    def cxx?
      @sources.any? do |name|
        CXX_EXT.include?(File.extname(name)[1..-1]) && @objects.include?(object_of(name))
      end
    end

    def variables
      list = [['TARGET', @name], ['target_prefix', @folder == '.' ? '' : "/#{@folder}"],
              ['DLLIB', @objects.empty? ? '' : "$(TARGET).#{CONFIG['DLEXT']}"],
              ['TARGET_SO', '$(DLLIB)'], ['SRCS', @sources.join(' ')], ['OBJS', @objects.join(' ')],
              ['BINDIR', '$(bindir)'], ['RUBYCOMMONDIR', '$(sitedir)$(target_prefix)'],
              ['RUBYLIBDIR', '$(sitelibdir)$(target_prefix)'],
              ['RUBYARCHDIR', '$(sitearchdir)$(target_prefix)'],
              ['CLEANLIBS', '$(DLLIB)'], ['CLEANOBJS', '$(OBJS)'],
              ['CLEANFILES', $cleanfiles.join(' ')], ['DISTCLEANFILES', $distcleanfiles.join(' ')]]
      list << ['LDSHARED', CONFIG['LDSHARED'].sub('$(CC)', '$(CXX)')] if cxx?
      return list if @source_folder == '$(srcdir)'
      list << ['VPATH', "#{@source_folder}:#{Settings.search_path}"]
    end

    def link_rule
      <<-MAKE.gsub(/^ +/n, '')
        all: $(DLLIB)
        $(DLLIB): $(OBJS) Makefile
        \t@$(RM) $@
        \t#{LINK_SO}
        .DELETE_ON_ERROR:
      MAKE
    end

    # An object named with a folder is written there, not where -c alone would put it.
    def compile_rules
      rules = SRC_EXT.map do |extension|
        command = CXX_EXT.include?(extension) ? COMPILE_CXX : COMPILE_C
        ".#{extension}.o:\n\t@$(MAKEDIRS) $(@D)\n\t#{command} -o $@ #{audit(command)}\n"
      end
      ".SUFFIXES: #{SRC_EXT.map { |extension| ".#{extension}" }.join(' ')} .o\n#{rules.join}" \
        "$(OBJS): $(hdrdir)/ruby.h $(RUBY_EXTCONF_H)\n"
    end

    # Expands to the flag that marks a file as free of struct casts, if it is: see audit.rb.
    def audit(compile_command)
      "$(shell #{compile_command} -E -P -DRBSHIM_AUDITING 2>/dev/null | $(AUDIT))".sub(' -c ', ' ')
    end

    def install_rules
      library = "\t$(MAKEDIRS) $(RUBYARCHDIR)\n\t$(INSTALL_PROG) $(DLLIB) $(RUBYARCHDIR)\n"
      "install: install-so install-rb\nsite-install: install\n" \
        "install-so: all\n#{library unless @objects.empty?}" \
        "install-rb: all\n#{Installation.new.recipe}"
    end

    # The `depend` file, without a byte-order mark, carriage returns or nmake's {path} prefixes.
    def dependencies
      path = File.join($srcdir, 'depend')
      return '' unless File.file?(path)
      text = File.read(path).sub(/\A\xEF\xBB\xBF/n, '').delete("\r")
      text.gsub(/\{\$\(\w+\)[^}\s]*\}/n, '') + "\n"
    end
  end
end

def create_makefile(target, source_folder = nil)
  $target = target
  message("creating Makefile\n")
  Mkmf.remove_test_program
  text = Mkmf::Makefile.new(target, source_folder || '$(srcdir)').text
  Mkmf.write_file('Makefile', text)
  $makefile_created = true
end

# The opening lines of a Makefile, for scripts that write the rest themselves.
def configuration(_source_folder)
  [Mkmf::Settings.text]
end

# The lines of a Makefile that builds nothing.
def dummy_makefile(source_folder)
  configuration(source_folder) << "all install install-so install-rb: Makefile\n" <<
    Mkmf::Makefile.clean_rules
end
