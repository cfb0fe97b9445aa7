#include "daemon/content/content.h"

struct content *content_create(enum content_kind kind)
{
	struct content *content = calloc(1, sizeof(*content));

	if (content) {
		content->kind = kind;
		content->references = 1;
	}
	return content;
}

struct content *content_create_graph(size_t count)
{
	CLEANUP(content_unrefp) struct content *content = content_create(CONTENT_GRAPH);
	if (!content)
		return NULL;

	content->graph = (struct graph){ calloc(MAX(count, 1U), sizeof(double)), count };
	return content->graph.values ? STEAL(content) : NULL;
}

struct content *content_ref(struct content *content)
{
	content->references++;
	return content;
}

void content_unref(struct content *content)
{
	if (!content || --content->references > 0)
		return;

	if (content_has_text(content))
		text_finish(&content->text);
	else if (content->kind == CONTENT_IMAGE)
		image_destroy(content->image);
	else if (content->kind == CONTENT_GRAPH)
		free(content->graph.values);
	free(content);
}
