# Dir.tmpdir and Dir.mktmpdir.
require 'fileutils'

class Dir
  def self.tmpdir
    return '/tmp' if $SAFE > 0
    candidates = ENV.values_at('TMPDIR', 'TMP', 'TEMP', 'USERPROFILE').compact << '/tmp'
    usable = candidates.find { |path| File.directory?(path) && File.writable?(path) }
    File.expand_path(usable || '.')
  end

  # Makes a private directory, named from a prefix or [prefix, suffix]. With a block, it lasts only
  # for that block.
  def self.mktmpdir(affixes = nil, parent = nil)
    unless [NilClass, String, Array].any? { |kind| affixes.is_a?(kind) }
      raise ArgumentError, "unexpected prefix_suffix: #{affixes.inspect}"
    end
    prefix, suffix = affixes || 'd'
    parent ||= tmpdir
    begin
      path = File.join(parent, temporary_name(prefix, suffix))
      mkdir(path, 0700)
    rescue Errno::EEXIST
      retry
    end
    return path unless block_given?
    begin
      yield path
    ensure
      FileUtils.remove_entry_secure(path)
    end
  end

  def self.temporary_name(prefix, suffix) # :nodoc:
    "#{prefix}#{Time.now.strftime('%Y%m%d')}-#{$$}-#{rand(2**32).to_s(36)}#{suffix}"
  end
end
