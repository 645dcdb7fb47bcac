classdef harq < handle
    %TANNER.HARQ Adds up the transmissions of the blocks of one call.
    %   buffer = tanner.harq();
    %   result = first.decode(llrs, 'harq', buffer);
    %   result = second.decode(more_llrs, 'harq', buffer);   % the same code with another 'rv'
    %   buffer.reset();                                      % before new blocks

    properties (Transient, Hidden, SetAccess = private)
        id
        owner
    end

    methods
        function self = harq()
            self.id = tanner.internal.call('harq_create');
            self.owner = tanner.internal.own(self.id);
        end

        function reset(self)
            %RESET Forgets everything.
            tanner.internal.call('harq_reset', self.id);
        end
    end
end
