"""Windows that open from a panel, for what is too wide for one."""
