# The compiler's command lines, and running them.

module Mkmf
  PLAIN_PATH = %r{\A[A-Za-z0-9_.+/@-]+\z}n

  class << self
    # +word+ as one word of a make recipe. References such as $(srcdir) still expand.
    def quote(word)
      word.split(/(\$\(\w+\))/n).map do |part|
        part.empty? || part =~ /\A\$\(\w+\)\z/n ? part : literal(part)
      end.join
    end

    # +word+ as one word of a make recipe, in which nothing expands.
    def literal(word)
      Shellwords.escape(word).gsub('$') { '$$' }.gsub('#') { '\\\\#' }
    end

    # A name for +folder+ that is safe both as a prerequisite and in a recipe. No quoting serves for
    # both, so a folder with an unusual name is reached through a link.
    def plain_path(folder, link)
      return folder if folder =~ PLAIN_PATH
      unless File.symlink?(link) && File.readlink(link) == folder
        File.unlink(link) if File.symlink?(link)
        File.symlink(folder, link)
      end
      link
    end

    def folder_variables
      { 'srcdir' => plain_path($srcdir, '.mkmf-srcdir'),
        'hdrdir' => plain_path($hdrdir, '.mkmf-hdrdir'), 'topdir' => '$(hdrdir)' }
    end

    # The dialect comes before $CFLAGS, so it survives a script that assigns $CFLAGS and yields to
    # one that names a standard.
    def c_flags
      dialect = CONFIG['CC'].include?('++') ? '$(cxxdialect)' : '$(cdialect)'
      "$(CCDLFLAGS) #{dialect} #{$CFLAGS} #{$ARCH_FLAG}"
    end

    # Expands a command for the test program as make would for the extension.
    def expand(command, overrides = {})
      variables = CONFIG.merge(folder_variables).update(
        'src' => CONFTEST_C, 'INCFLAGS' => $INCFLAGS, 'CPPFLAGS' => $CPPFLAGS, 'CFLAGS' => c_flags,
        'ARCH_FLAG' => $ARCH_FLAG, 'LDFLAGS' => $LDFLAGS
      )
      Config.expand(command.dup, variables.update(overrides)).gsub('\\\\#') { '#' }
    end

    # Test programs link to the runtime, so that a check for one of its functions succeeds.
    def runtime_flags
      folder = literal(Config::CONFIG['libdir'])
      "-L#{folder} -Xlinker -rpath -Xlinker #{folder} -Wl,--as-needed $(LIBRUBYARG) " \
        '-Wl,--no-as-needed'
    end

    # Without the flush, a full disk would leave the file short and raise nothing.
    def write_file(path, text)
      File.open(path, 'wb') do |file|
        file.write(text)
        file.flush
      end
    end

    def remove_test_program
      rm_f(Dir['conftest{,.*}'])
    end
  end
end

def rm_f(*patterns)
  patterns.flatten.each do |pattern|
    Dir[pattern].each { |path| File.unlink(path) unless File.directory?(path) }
  end
end

# Runs a shell command with its output in the log.
def xsystem(command)
  Logging.message("#{command}\n")
  Logging.open { system(command) }
end

def xpopen(command, *mode, &block)
  Logging.message("#{command} |\n")
  Logging.open { IO.popen(command, *mode, &block) }
end

def libpathflag(folders = $DEFLIBPATH | $LIBPATH)
  folders.map do |folder|
    flags = format(LIBPATHFLAG, Mkmf.quote(folder))
    folder =~ %r{\A[/$]}n ? flags + format(RPATHFLAG, Mkmf.quote(folder)) : flags
  end.join
end

def cc_command(options = '')
  Mkmf.expand("$(CC) $(INCFLAGS) $(CPPFLAGS) $(CFLAGS) #{options} -c $(src)")
end

def cpp_command(output, options = '')
  Mkmf.expand("$(CPP) $(INCFLAGS) $(CPPFLAGS) $(CFLAGS) #{options} $(src) #{output}")
end

def link_command(ldflags, options = '', folders = $DEFLIBPATH | $LIBPATH)
  Mkmf.expand(TRY_LINK, 'LDFLAGS' => "#{$LDFLAGS} #{ldflags}", 'LIBPATH' => libpathflag(folders),
                        'LOCAL_LIBS' => "#{$LOCAL_LIBS} #{$libs}",
                        'LIBS' => "#{options} #{Mkmf.runtime_flags} #{$LIBS}")
end

def append_library(libraries, name)
  "#{format(LIBARG, name)} #{libraries}"
end

# Joins lists of libraries. The last mention of each is kept, since a linker reads left to right.
def merge_libs(*lists)
  lists.flatten.reverse.uniq.reverse
end

# Each of these keeps the new flags only if the block succeeds.

def with_cflags(flags)
  saved, $CFLAGS = $CFLAGS, flags
  accepted = yield
ensure
  $CFLAGS = saved unless accepted
end

def with_cppflags(flags)
  saved, $CPPFLAGS = $CPPFLAGS, flags
  accepted = yield
ensure
  $CPPFLAGS = saved unless accepted
end

def with_ldflags(flags)
  saved, $LDFLAGS = $LDFLAGS, flags
  accepted = yield
ensure
  $LDFLAGS = saved unless accepted
end
