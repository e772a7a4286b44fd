# What the interpreter does when require finds no file: build the library from the --stdlib tree,
# or say that the option exists.

module Rbshim
  # The first path component of each library of Ruby 1.8.7.
  STANDARD_LIBRARIES = %w[
    English Env abbrev base64 benchmark bigdecimal cgi cgi-lib complex csv curses date date2 dbm
    debug delegate digest dl drb e2mmap eregex erb etc expect fcntl fileutils finalize find
    forwardable ftools gdbm generator getoptlong getopts gserver iconv importenv io ipaddr irb jcode
    kconv logger mailread mathn matrix md5 monitor mutex_m net nkf observer open-uri open3 openssl
    optparse ostruct parsearg parsedate pathname ping pp prettyprint profile profiler pstore pty
    racc rational rdoc readbytes readline resolv resolv-replace rexml rinda rss rubyunit runit scanf
    sdbm set sha1 shell singleton soap socket stringio strscan syck sync syslog tempfile thread
    thwait time timeout tk tmpdir tracer tsort un uri weakref webrick wsdl xmlrpc xsd yaml zlib
  ]

  # Libraries of other people that live in the same folders.
  OTHER_LIBRARIES = %r{\A(net/(?!ftp|http(s|\z)|imap|pop|protocol|smtp|telnet)|io/(?!wait|nonblock)|
                          racc/(?!parser\z|cparse)|
                          date/(?!format)|digest/(?!md5|rmd160|sha[12]|bubblebabble))}xn

  class << self
    # Returns true if the search is worth repeating, or else advice for the LoadError, or nil.
    def missing_feature(feature)
      name = feature.sub(/\.(rb|so|o)\z/n, '')
      return unless STANDARD_LIBRARIES.include?(name[%r{\A[^/]*}n]) && name !~ OTHER_LIBRARIES
      tree = ENV['RBSHIM_STDLIB'].to_s
      return build_from(File.expand_path(tree), name) unless tree.empty?
      " (rbshim does not ship this part of the standard library: give --stdlib DIR, " \
        'where DIR is a Ruby 1.8 source tree)'
    end

    private

    def build_from(tree, name)
      extension = extension_for(tree, name) or return
      @built ||= {}
      return if @built[extension]
      folder = run_builder(tree, extension) or return " (#{tree}/ext/#{extension} did not build)"
      @built[extension] = true
      $LOAD_PATH.insert(($LOAD_PATH.index("#{tree}/lib") || -2) + 1, folder)
      true
    end

    # The folder under ext/ that has the feature, as its library or in its own lib/.
    def extension_for(tree, name)
      return name if File.file?("#{tree}/ext/#{name}/extconf.rb")
      extension_with_script(tree, '.', name) ||
        extension_with_script(tree, File.dirname(name), File.basename(name))
    end

    # The script ext/io/wait/lib/nonblock.rb is the feature io/nonblock.
    def extension_with_script(tree, family, script)
      return unless File.directory?("#{tree}/ext/#{family}")
      members = (Dir.entries("#{tree}/ext/#{family}") - %w[. ..]).sort
      members.map { |member| family == '.' ? member : "#{family}/#{member}" }.find do |folder|
        File.file?("#{tree}/ext/#{folder}/lib/#{script}.rb") &&
          File.file?("#{tree}/ext/#{folder}/extconf.rb")
      end
    end

    # The build is a process of its own, so that it leaves no trace in the program that needs it.
    def run_builder(tree, extension)
      home = File.dirname(File.dirname(File.dirname(File.expand_path(__FILE__))))
      output = IO.popen('-') do |builder|
        next builder.read if builder
        %w[RBSHIM_STDLIB RUBYOPT RUBYLIB].each { |name| ENV.delete(name) }
        ENV.delete_if { |name, _| name =~ /\ARBSHIM_GC_/n }
        exec "#{home}/bin/ruby", "#{home}/cli/build_stdlib.rb", tree, extension
      end
      output if $?.success?
    end
  end
end
