require 'test/unit'
require 'etc'

class EtcTest < Test::Unit::TestCase
  def test_lookups_by_id_and_by_name_agree
    assert_equal 0, Etc.getpwnam(Etc.getpwuid(0).name).uid
    assert_equal 0, Etc.getgrnam(Etc.getgrgid(0).name).gid
    assert_instance_of Struct::Passwd, Etc.getpwuid(0)
  end

  def test_a_missing_entry_is_named
    error = assert_raise(ArgumentError) { Etc.getpwnam('no such user') }
    assert_equal "can't find user for no such user", error.message
  end

  def test_iteration_cannot_nest_but_can_start_again
    assert_raise(RuntimeError) { Etc.group { Etc.group {} } }
    ids = []
    Etc.group { |group| ids << group.gid }
    assert ids.include?(0)
  end
end
