"""Looking after a home between nights: its status, withdrawals, monitoring, and the demo."""
