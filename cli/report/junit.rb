require 'cli/suite/results'
require 'cli/support/files'
require 'cli/support/text'

module Rbshim
  module Report
    # A run as JUnit XML, with a suite for each test class.
    class JUnit
      ENTITIES = { '&' => '&amp;', '<' => '&lt;', '>' => '&gt;', '"' => '&quot;', "\r" => '&#13;' }

      NOT_PLAIN = /#{Text::WIDE_CHARACTER}|[&<>"\x00-\x08\x0B-\x1F\x80-\xFF]/n

      def initialize(results)
        @results = results
      end

      def write(path)
        Files.write(path, document)
      end

      def document
        outcomes = @results.outcomes + problems
        groups = outcomes.group_by { |outcome| group_of(outcome) }.sort_by { |name, _| name }
        suites = groups.map do |name, members|
          element(1, 'testsuite', totals(name, members), members.map { |one| test_case(one) })
        end
        %(<?xml version="1.0" encoding="UTF-8"?>\n) +
          element(0, 'testsuites', totals(@results.name, outcomes), suites)
      end

      private

      # A reader of this file must see a failed run as failed, even if every test passed.
      def problems
        @results.problems.map do |problem|
          Suite::Outcome.new('step', '', 'the run').tap { |run| run.add_error('run', problem) }
        end
      end

      def group_of(outcome)
        outcome.test? ? outcome.group : 'rbshim'
      end

      def totals(name, outcomes)
        failures, errors = %w[failure error].map do |kind|
          outcomes.count { |outcome| outcome.faults.any? { |fault| fault.kind == kind } }
        end
        [['name', name], ['tests', outcomes.size], ['failures', failures], ['errors', errors],
         ['skipped', outcomes.count { |outcome| outcome.pending }],
         ['time', format('%.3f', outcomes.inject(0) { |sum, outcome| sum + outcome.seconds })]]
      end

      def test_case(outcome)
        children = outcome.faults.map do |fault|
          attributes = [['type', fault.type], ['message', fault.message]]
          "      <#{tag(fault.kind, attributes)}>#{escape(fault.text)}</#{fault.kind}>\n"
        end
        children << element(3, 'skipped', [['message', outcome.pending]], []) if outcome.pending
        attributes = [['classname', group_of(outcome)],
                      ['name', outcome.test? ? outcome.name : outcome.title],
                      ['assertions', outcome.assertions], ['time', format('%.3f', outcome.seconds)]]
        element(2, 'testcase', attributes, children)
      end

      def element(depth, name, attributes, children)
        indent = '  ' * depth
        return "#{indent}<#{tag(name, attributes)}/>\n" if children.empty?
        "#{indent}<#{tag(name, attributes)}>\n#{children.join}#{indent}</#{name}>\n"
      end

      def tag(name, attributes)
        pairs = attributes.map do |key, value|
          %(#{key}="#{escape(value.to_s).gsub(/[\t\n]/) { |space| "&##{space[0]};" }}")
        end
        [name, *pairs].join(' ')
      end

      # XML has no way to write a control character or a stray byte, so those are spelled \xNN.
      def escape(text)
        text.gsub(NOT_PLAIN) do |bytes|
          bytes.size > 1 ? bytes : ENTITIES[bytes] || format('\\x%02X', bytes[0])
        end
      end
    end
  end
end
