# What `make install` copies, and where to.

module Mkmf
  # The files to install besides the library: the Ruby files of lib/, and $INSTALLFILES.
  class Installation
    def initialize
      @copies = []
      add('lib/**/*.rb', '$(RUBYLIBDIR)', 'lib')
      ($INSTALLFILES || []).each { |pattern, folder, prefix| add(pattern, folder, prefix) }
    end

    def recipe
      @copies.map do |source, folder|
        "\t$(MAKEDIRS) #{folder}\n\t$(INSTALL_DATA) #{source} #{folder}\n"
      end.join
    end

    private

    # A name that starts with "./" is made by the build, so it need not exist yet. Each file keeps
    # its path below +prefix+.
    def add(pattern, folder, prefix)
      built = pattern[0, 2] == './'
      names = Dir.chdir(built ? '.' : $srcdir) { Dir[pattern].select { |name| File.file?(name) } }
      names = [pattern] if built && names.empty? && pattern !~ /[*?\[{]/n
      names.sort.each do |name|
        below = File.dirname(name).sub(%r{\A#{Regexp.escape(prefix || '.')}(/|\z)}n, '')
        @copies << [(built ? '' : '$(srcdir)/') + Mkmf.literal(name),
                    below.empty? || below == '.' ? folder : "#{folder}/#{Mkmf.literal(below)}"]
      end
    end
  end
end

# Scripts call these two before create_makefile; the first parameter is of no use to them.

def install_files(_makefile, files, _map = nil, _prefix = nil)
  $INSTALLFILES = ($INSTALLFILES || []).to_a + files.to_a
end

def install_rb(makefile, folder, _source = nil)
  install_files(makefile, [['lib/**/*.rb', folder, 'lib']])
end

# The time of +target+ if it is no older than any of +times+, else nil.
def modified?(target, times)
  return unless File.exist?(target)
  time = File.mtime(target)
  time if [times].flatten.all? { |other| other <= time }
end
