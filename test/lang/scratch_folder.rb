# Runs each test of a TestCase in an empty folder of its own.
module ScratchFolder
  def setup
    @original_folder = Dir.pwd
    @folder = File.join(ENV['TMPDIR'] || '/tmp', "rbshim-lang-#{$$}-#{rand(1 << 30)}")
    Dir.mkdir(@folder)
    Dir.chdir(@folder)
  end

  def teardown
    Dir.chdir(@original_folder)
    system('rm', '-rf', @folder)
  end

  def write(name, text)
    Dir.mkdir(File.dirname(name)) unless File.directory?(File.dirname(name))
    File.open(name, 'wb') { |file| file << text }
  end
end
