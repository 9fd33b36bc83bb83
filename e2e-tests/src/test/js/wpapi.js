// Uses a server through the unmodified wpapi client, and prints what it left published.
import assert from "node:assert/strict";
import WPAPI from "wpapi";

const [origin, username, password, picture] = process.argv.slice(2);
const site = (await WPAPI.discover(origin)).auth({ username, password });
assert.equal((await site.users().me()).name, username);

const media = await site.media().file(picture).create({
  title: "A poster",
  "provenance[license]": "CC-BY-4.0",
});
const posts = [];
for (const number of [1, 2, 3, 4, 5]) {
  posts.push(await site.posts().create({ title: `Post ${number}`, status: "publish" }));
}

const seen = [];
for (let request = site.posts().perPage(2); request; ) {
  const page = await request;
  assert.equal(page._paging.total, 5);
  seen.push(...page.map((post) => post.id));
  request = page._paging.next;
}
assert.deepEqual(seen, posts.map((post) => post.id).reverse());

const edited = await site
  .posts()
  .id(posts[0].id)
  .update({ content: "Now with a picture.", featured_media: media.id });
assert.equal((await site.posts().slug("post-1").embed())[0]._embedded.author[0].name, username);
assert.equal((await site.posts().id(posts[1].id).delete()).status, "trash");
assert.equal((await site.posts().id(posts[2].id).delete({ force: true })).deleted, true);
await assert.rejects(site.posts().id(posts[2].id).get(), { code: "rest_post_invalid_id" });
assert.equal((await site.namespace("colophon/v1").claims())[0].id, media.provenance.signed.id);

console.log(JSON.stringify({ link: edited.link, claim: media.provenance.signed.id }));
