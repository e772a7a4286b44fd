require 'cli/support/failure'
require 'cli/support/files'

module Rbshim
  # The folder under $XDG_CACHE_HOME. It has an entry for each gem, which one run at a time may use.
  class Cache
    PRIVATE = 0700
    HASH_MODULUS = 2**48 - 59

    attr_reader :root

    def initialize
      folder = File.join(base_folder, 'rbshim')
      Files.make_folder(folder, PRIVATE)
      # Libraries are loaded from here, so whoever can write here can run code as this user.
      raise Failure, "the cache #{folder} belongs to another user" unless File.owned?(folder)
      File.chmod(PRIVATE, folder)
      @root = Files.real_folder(folder)
      return unless @root.include?(':')
      raise Failure, "a load path cannot hold the colon in #{@root}: set XDG_CACHE_HOME to move it"
    rescue SystemCallError => error
      raise Failure, "cannot use the cache (set XDG_CACHE_HOME to move it): #{error.message}"
    end

    # Yields the folder of the entry for the gem at +source_root+, once no other run is using it.
    def with_entry(source_root, variant)
      name = [File.basename(source_root).gsub(/[^A-Za-z0-9_.-]/, '_')[0, 60], variant,
              digest(source_root)].compact.join('-')
      lock = acquire(name, File::LOCK_NB) || wait_for(name, source_root)
      Files.make_folder(File.join(root, name))
      yield File.join(root, name)
    ensure
      release(lock) if lock
    end

    # Returns the names of the entries that were in use, and so were kept.
    def clean
      Files.children(root).map { |name| name.chomp('.lock') }.uniq.reject do |name|
        lock = acquire(name, File::LOCK_NB) or next false
        Files.remove(File.join(root, name))
        File.unlink(lock.path)
        release(lock)
        true
      end
    end

    private

    def base_folder
      return ENV['XDG_CACHE_HOME'] if ENV['XDG_CACHE_HOME'].to_s[0, 1] == '/'
      raise Failure, 'set HOME or XDG_CACHE_HOME, for the cache' if ENV['HOME'].to_s.empty?
      File.join(ENV['HOME'], '.cache')
    end

    def digest(text)
      hash = text.unpack('C*').inject(0) { |sum, byte| (sum * 8191 + byte) % HASH_MODULUS }
      format('%012x', hash)
    end

    def wait_for(name, source_root)
      $stderr.puts "rbshim: waiting for another run on #{source_root} to finish"
      acquire(name, 0)
    end

    # Children inherit the lock, so a build that outlives a killed run still keeps the next one out.
    def acquire(name, flags)
      loop do
        lock = File.open(File.join(root, "#{name}.lock"), 'a')
        return lock.close unless lock.flock(File::LOCK_EX | flags)
        return lock if lock.stat.nlink > 0
        lock.close # It was cleaned away while we waited.
      end
    end

    def release(lock)
      lock.flock(File::LOCK_UN)
      lock.close
    end
  end
end
