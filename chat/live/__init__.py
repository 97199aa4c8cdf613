"""The sockets of the chat, and what carries messages between them."""
