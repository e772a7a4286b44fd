module YAML
  # Several documents that are read or written together.
  class Stream
    attr_accessor :documents, :options

    def initialize(options = {})
      @options = options
      @documents = []
    end

    def [](index)
      documents[index]
    end

    def add(document)
      documents << document
    end

    def edit(index, document)
      documents[index] = document
    end

    def emit(io = nil)
      text = YAML.dump_stream(*documents)
      io ? io << text : text
    end
  end
end
