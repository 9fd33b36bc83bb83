package dev.colophon.javalin.wp;

import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.store.Post;
import dev.colophon.javalin.store.Posts;
import dev.colophon.javalin.store.User;
import org.jdbi.v3.core.Handle;

/** Finds the post that a call names, if the caller may have it. */
final class Ownership {
  private Ownership() {}

  static RestError noSuchPost() {
    return new RestError(404, "rest_post_invalid_id", "Invalid post ID.");
  }

  static Post readable(Call call, Handle handle, Post.Type type) {
    Post post = named(call, handle, type);
    User viewer = call.viewer();
    if (call.context().equals("edit") && (viewer == null || !viewer.mayManage(post.author()))) {
      throw RestError.refused(
          viewer, "rest_forbidden_context", "Sorry, you are not allowed to edit this post.");
    }
    if (!post.isVisibleTo(viewer)) {
      throw RestError.refused(viewer, "rest_forbidden", "Sorry, you are not allowed to do that.");
    }
    return post;
  }

  /** Takes the error code for somebody else's. */
  static Post manageable(Call call, Handle handle, Post.Type type, String refusal) {
    Post post = named(call, handle, type);
    if (!call.user().mayManage(post.author())) {
      throw new RestError(403, refusal, "Sorry, this belongs to another user.");
    }
    return post;
  }

  private static Post named(Call call, Handle handle, Post.Type type) {
    return new Posts(handle)
        .find(call.id())
        .filter(post -> post.type() == type)
        .orElseThrow(Ownership::noSuchPost);
  }
}
