module Test
  module Unit
    # Raised by an assertion that does not hold.
    class AssertionFailedError < StandardError
    end
  end
end
