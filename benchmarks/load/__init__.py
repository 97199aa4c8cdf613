"""Two hundred simulated users, while a clustering job runs."""
