module Rbshim
  module Port
    # Replaces the user's files. Every new version is safely on disk, beside its file, before the
    # first is renamed into place, so a full disk or a read-only folder changes nothing.
    class Writer
      LINK_LIMIT = 40
      SIGNALS = %w[INT TERM HUP]

      def initialize(source)
        @source = source
        @drafts = {}
      end

      def write(changes)
        trap('XFSZ', 'IGNORE')
        changes.keys.sort.each { |path| draft(path, changes[path]) }
        uninterrupted { @drafts.keys.each { |file| File.rename(@drafts[file], file) } }
      ensure
        uninterrupted { @drafts.each_value { |draft| Files.remove(draft) } }
      end

      private

      def draft(path, text)
        file = behind_links(@source.path(path))
        return if @drafts[file]
        status = File.stat(file)
        @drafts[file] = File.join(File.dirname(file), ".rbshim-port-#{Process.pid}-#{@drafts.size}")
        File.open(@drafts[file], File::WRONLY | File::CREAT | File::EXCL, 0600) do |output|
          output.write(text)
          output.fsync
          keep_owner(output, status)
          output.chmod(status.mode & 07777)
        end
      rescue SystemCallError => error
        reason = error.message.sub(/ - .*/m, '')
        raise Failure, "cannot write #{@source.display(path)}: #{reason}\nno file was changed"
      end

      def keep_owner(output, status)
        output.chown(status.uid, status.gid)
      rescue Errno::EPERM
        nil # Only root may give a file away.
      end

      # A link stays a link, and the file that it leads to is changed.
      def behind_links(file)
        LINK_LIMIT.times do
          file = File.join(Files.real_folder(File.dirname(file)), File.basename(file))
          break unless File.symlink?(file)
          target = File.readlink(file)
          file = target[0, 1] == '/' ? target : File.join(File.dirname(file), target)
        end
        file
      end

      # A signal that arrives meanwhile takes effect afterwards.
      def uninterrupted
        received = []
        handlers = SIGNALS.map { |name| trap(name) { received << name } }
        yield
      ensure
        SIGNALS.zip(handlers) { |name, handler| trap(name, handler || 'IGNORE') }
        received.uniq.each { |name| Process.kill(name, Process.pid) }
      end
    end
  end
end
