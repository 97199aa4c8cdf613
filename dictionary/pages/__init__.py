"""The public pages: thin views, and the reading and layout behind them."""
