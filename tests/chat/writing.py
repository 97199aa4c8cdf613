from chat.posting import Submission, post_messages


def post(room, author, *texts):
    """Post each text under a key of the same spelling, and return the submissions."""
    submissions = [Submission(author.pk, text, text) for text in texts]
    post_messages(room.pk, submissions)
    return submissions
