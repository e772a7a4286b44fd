require 'test/unit'
require 'fcntl'

class FcntlTest < Test::Unit::TestCase
  def test_constants_drive_fcntl
    reader, writer = IO.pipe
    assert_equal Fcntl::O_WRONLY, writer.fcntl(Fcntl::F_GETFL) & Fcntl::O_ACCMODE
    reader.fcntl(Fcntl::F_SETFD, Fcntl::FD_CLOEXEC)
    assert_equal Fcntl::FD_CLOEXEC, reader.fcntl(Fcntl::F_GETFD)
  end
end
