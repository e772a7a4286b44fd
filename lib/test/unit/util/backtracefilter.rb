module Test
  module Unit
    module Util
      # Cuts a backtrace down to the frames that the test's author wrote.
      module BacktraceFilter
        FRAMEWORK_FILE = /\A#{Regexp.escape(File.dirname(File.dirname(__FILE__)))}(\.rb:|\/)/n

        # Keeps the frames between the assertion that failed and the runner that called the test.
        def filter_backtrace(backtrace, prefix = nil)
          return ['No backtrace'] unless backtrace
          framework = prefix ? /\A#{Regexp.escape(prefix)}/n : FRAMEWORK_FILE
          runner = backtrace.find { |frame| frame =~ framework && frame =~ /testcase\.rb:.*`run'/n }
          frames = runner ? backtrace.first(backtrace.index(runner)) : backtrace
          own = frames.reject { |frame| frame =~ framework }
          own.empty? ? backtrace.reject { |frame| frame =~ framework } : own
        end
      end
    end
  end
end
