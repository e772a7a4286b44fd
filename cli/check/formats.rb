require 'cli/check/findings'
require 'cli/report/json'
require 'cli/version'

module Rbshim
  module Check
    # Findings as text for people and editors, and as JSON or SARIF for programs.
    module Formats
      JSON_VERSION = 1
      SARIF_VERSION = '2.1.0'

      class << self
        def text(findings, _results)
          blocks = findings.map { |finding| "\n#{text_lines(finding).join("\n")}\n" }
          "#{blocks.join}\n#{totals(findings)}\n"
        end

        def json(findings, results)
          document('version', JSON_VERSION, 'findings', findings.map { |it| json_finding(it) },
                   'suppressed', findings.suppressed_count,
                   'tests', object('passed', results.passed?, 'summary', results.summary))
        end

        def sarif(findings, _results)
          rules = KINDS.sort.map { |id, text| object('id', id, 'shortDescription', prose(text)) }
          driver = object('name', 'rbshim', 'version', VERSION, 'rules', rules)
          results = findings.map { |finding| sarif_result(finding) }
          run = object('tool', object('driver', driver), 'results', results)
          document('version', SARIF_VERSION, 'runs', [run])
        end

        private

        def text_lines(finding)
          ["#{finding.place}: #{finding.severity}: #{finding.message} [#{finding.kind}]",
           *finding.notes.map { |note| "#{note.place}: note: #{note.text}" }] +
            [("    test: #{finding.test}" if finding.test), "    fix: #{finding.fix}"].compact
        end

        def totals(findings)
          errors = findings.errors.size
          others = [[findings.count - errors, 'warning'],
                    [findings.suppressed_count, 'suppressed finding']]
          counts = [[errors, 'finding']] + others.reject { |count, _| count == 0 }
          counts.map { |count, noun| "#{count} #{noun}#{'s' unless count == 1}" }.join(', ')
        end

        def json_finding(finding)
          made = finding.made && object(*json_place(finding.made))
          notes = finding.notes.map { |note| object('message', note.text, *json_place(note.place)) }
          details = ['name', finding.name, 'message', finding.message, 'fix', finding.fix,
                     'test', finding.test, 'class', finding.object_class, 'made', made,
                     'notes', notes]
          object('kind', finding.kind, 'severity', finding.severity,
                 *json_place(finding.place) + details)
        end

        def json_place(place)
          ['file', place.file, 'line', place.line, 'function', place.function]
        end

        def sarif_result(finding)
          related = finding.notes.each_with_index.map do |note, i|
            object('id', i, 'message', prose(note.text), *sarif_place(note.place))
          end
          properties = ['name', finding.name, 'class', finding.object_class, 'test', finding.test]
          object('ruleId', finding.kind, 'level', finding.severity,
                 'message', prose("#{finding.message}. Fix: #{finding.fix}."),
                 'locations', [object(*sarif_place(finding.place))], 'relatedLocations', related,
                 'properties', object(*properties))
        end

        def prose(text)
          object('text', text)
        end

        def sarif_place(place)
          uri = place.file.gsub(%r{[^A-Za-z0-9_.~/-]}n) { |byte| format('%%%02X', byte[0]) }
          uri = "file://#{uri}" if uri[0, 1] == '/'
          ['physicalLocation', object('artifactLocation', object('uri', uri),
                                      'region', object('startLine', [place.line, 1].max))]
        end

        def object(*members)
          Report::Json.object(*members)
        end

        def document(*members)
          "#{Report::Json.generate(object(*members))}\n"
        end
      end
    end
  end
end
