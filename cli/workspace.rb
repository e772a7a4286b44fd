require 'cli/build/builder'
require 'cli/cache/cache'
require 'cli/cache/working_copy'
require 'cli/settings'
require 'cli/source/layout'
require 'cli/source/tree'

module Rbshim
  # A gem ready to be worked on: its files, what they are for, and a locked copy to build them in.
  class Workspace
    attr_reader :settings, :source, :layout, :copy

    def self.open(settings)
      cache = Cache.new
      source = Source::Tree.new(settings.folder, cache.root)
      layout = Source::Layout.new(source, settings.extensions)
      cache.with_entry(source.root, settings.variant) do |entry|
        yield new(settings, source, layout, WorkingCopy.new(source, entry))
      end
    end

    def initialize(settings, source, layout, copy)
      @settings, @source, @layout, @copy = settings, source, layout, copy
    end

    # Brings the copy up to date and returns its libraries.
    def build
      Build::Builder.new(self).run
    end
  end
end
