from chat.models.forum import Post, Topic
from chat.models.news import Article
from chat.models.rooms import Message, Mute, ReadMark, Room

__all__ = ["Article", "Message", "Mute", "Post", "ReadMark", "Room", "Topic"]
