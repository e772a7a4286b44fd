# For tests that change $KCODE.
module WithKcode
  def with_kcode(code)
    previous, $KCODE = $KCODE, code
    yield
  ensure
    $KCODE = previous
  end
end
