from django.urls import path

from chat.views import forum, news, rooms

app_name = "chat"
urlpatterns = [
    path("chat/", rooms.rooms, name="rooms"),
    path("chat/<slug:slug>/", rooms.room, name="room"),
    path("chat/<slug:slug>/history/", rooms.history, name="history"),
    path("chat/<slug:slug>/<int:number>/delete/", rooms.delete_message, name="delete_message"),
    path("people/<int:pk>/mute/", rooms.mute, name="mute"),
    path("people/<int:pk>/unmute/", rooms.unmute, name="unmute"),
    path("forum/", forum.topics, name="forum"),
    path("forum/new/", forum.new_topic, name="new_topic"),
    path("forum/<int:pk>/", forum.topic, name="topic"),
    path("forum/<int:pk>/reply/", forum.reply, name="reply"),
    path("forum/<int:pk>/lock/", forum.lock, name="lock"),
    path("forum/posts/<int:pk>/delete/", forum.delete_post, name="delete_post"),
    path("news/", news.news, name="news"),
    path("news/feed.atom", news.feed, name="feed"),
    path("news/<slug:slug>/", news.article, name="article"),
]
