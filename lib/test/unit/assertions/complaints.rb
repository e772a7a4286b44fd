module Test
  module Unit
    module Assertions
      class AssertionMessage
        # What each assertion says when it fails. Suites compare these texts with 1.8's.
        COMPLAINTS = {
          :true => '<?> is not true.',
          :equal => "<?> expected but was\n<?>.",
          :not_equal => "<?> expected to be != to\n<?>.",
          :not_nil => '<?> expected to not be nil.',
          :same => "<?>\nwith id <?> expected to be equal\\? to\n<?>\nwith id <?>.",
          :not_same => "<?>\nwith id <?> expected to not be equal\\? to\n<?>\nwith id <?>.",
          :instance_of => "<?> expected to be an instance of\n<?> but was\n<?>.",
          :kind_of => "<?>\nexpected to be kind_of\\?\n<?> but was\n<?>.",
          :respond_to => "<?>\nof type <?>\nexpected to respond_to\\?<?>.",
          :method_name => "<?>\ngiven as the ? must be a Symbol or #respond_to\\?(:to_str).",
          :operator => "<?> expected to be\n?\n<?>.",
          :match => "<?> expected to be =~\n<?>.",
          :no_match => "<?> expected to not match\n<?>.",
          :in_delta => "<?> and\n<?> expected to be within\n<?> of each other.",
          :send => "<?> expected to respond to\n<?(?)> with a true value.",
          :none_raised => '<?> exception expected but none was thrown.',
          :other_raised => "<?> exception expected but was\n?",
          :raised => "Exception raised:\n?",
          :none_thrown => '<?> should have been thrown.',
          :other_thrown => "<?> expected to be thrown but\n<?> was thrown.",
          :thrown => '<?> was thrown when nothing was expected.'
        }
      end
    end
  end
end
