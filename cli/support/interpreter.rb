require 'cli/support/files'

module Rbshim
  # A Ruby that runs extconf.rb and the tests: ours, or one that a ported gem is tried on.
  class Interpreter
    attr_reader :path

    def self.bundled
      headers = Files.children("#{HOME}/include").map { |name| "#{HOME}/include/#{name}" }
      mkmf = Files.children("#{HOME}/lib/mkmf").map { |name| "#{HOME}/lib/mkmf/#{name}" }
      new("#{HOME}/bin/ruby", headers + mkmf + ["#{HOME}/lib/mkmf.rb", "#{HOME}/lib/rbconfig.rb"])
    end

    # What it has built is out of date once any of +build_files+ changes.
    def initialize(path, build_files = [path])
      @path = path
      @build_files = build_files
    end

    def bundled?
      Files.inside?(path, HOME)
    end

    def fingerprint
      files = @build_files.select { |file| File.file?(file) }
      [path, files.map { |file| [file, File.size(file), File.mtime(file).to_i] }]
    end

    # Makes `ruby` mean this interpreter in the gem's own commands. A shell would also have put the
    # program's path in $_, and some tests start their children from that.
    def environment
      { 'PATH' => [File.dirname(path), ENV['PATH']].compact.join(':'), '_' => path }
    end
  end
end
