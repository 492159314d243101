<sst><si><t>Date</t></si><si><t>SST</t></si></sst>
