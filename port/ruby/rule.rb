module Rbshim
  module Port
    module Ruby
      # One subject of the port of Ruby code. A subclass defines #apply, which works on #script.
      class Rule
        def self.kind
          "ruby-#{name.split('::').last.downcase}"
        end

        # +scripts+ are all of the gem's.
        def initialize(script, scripts, report)
          @script, @scripts, @report = script, scripts, report
        end

        private

        attr_reader :script

        def by_hand(piece, reason, advice)
          @report.add(script.path, script.line_at(piece.offset), 'error',
                      self.class.kind, reason, advice)
        end

        def warn_of(piece, reason, advice)
          @report.add(script.path, script.line_at(piece.offset), 'warning',
                      self.class.kind, reason, advice)
        end
      end
    end
  end
end
