#include "uploader/plan.h"

#include <string.h>

static ImageFrame frame_of(const Image *image)
{
    ImageFrame frame;
    Error error;
    image_frame_read(&frame, bytes_view(&image->file), &error);
    return frame;
}

void plan_everything(Plan *plan, const Image *image)
{
    ImageFrame frame = frame_of(image);
    *plan = (Plan){.all_blocks = frame.blocks.count};
    bytes_append(&plan->file, image->file.data, image->file.size);
    for (size_t i = 0; i < frame.blocks.count; i++)
        ARRAY_PUSH(plan->blocks, frame.blocks.items[i]);
    image_frame_free(&frame);
}

static void start_plan(Plan *plan, const Image *image, const ImageFrame *frame)
{
    *plan = (Plan){.all_blocks = frame->blocks.count};
    bytes_append(&plan->file, image->file.data, frame->opening_size);
}

static void add_block(Plan *plan, const Image *image, const WriteBlock *block)
{
    bytes_append(&plan->file, image->file.data + block->offset,
                 block->data_offset + block->size - block->offset);
    ARRAY_PUSH(plan->blocks, *block);
}

static void finish_plan(Plan *plan, const Image *image, ImageFrame *frame)
{
    bytes_append(&plan->file, image->file.data + frame->closing_offset,
                 image->file.size - frame->closing_offset);
    image_frame_free(frame);
}

// The block that ends with an EEPROM's CRC, or starts with a TFT's.
static const WriteBlock *crc_block(const Image *image, const ImageFrame *frame)
{
    return &frame->blocks.items[image->layout.form == FORM_EEPROM ? frame->blocks.count - 1 : 0];
}

// What lies beyond the bytes that `held` wrote is unknown.
static bool holds_block(const Image *held, const Image *image, const WriteBlock *block)
{
    bool is_flash = image->layout.form == FORM_DATA_FLASH && block->address >= FLASH_START;
    size_t known = is_flash ? held->memory.size : held->system_size;
    return (size_t)block->address + block->size <= known &&
           memcmp(held->memory.data + block->address, image->memory.data + block->address,
                  block->size) == 0;
}

// The block with the CRC goes last, so that a display never claims the new image before it has all
// the rest, whether it computes its CRC or only repeats the stored one.
void plan_changes(Plan *plan, const Image *image, const Image *held)
{
    ImageFrame frame = frame_of(image);
    const WriteBlock *last = crc_block(image, &frame);
    start_plan(plan, image, &frame);
    for (size_t i = 0; i < frame.blocks.count; i++) {
        const WriteBlock *block = &frame.blocks.items[i];
        if (block != last && !holds_block(held, image, block))
            add_block(plan, image, block);
    }
    add_block(plan, image, last);
    finish_plan(plan, image, &frame);
}

void plan_wrong_crc(Plan *plan, const Image *image)
{
    ImageFrame frame = frame_of(image);
    const WriteBlock *block = crc_block(image, &frame);
    start_plan(plan, image, &frame);
    add_block(plan, image, block);
    plan->file.data[plan->file.size - (image->layout.form == FORM_EEPROM ? 1 : block->size)] ^= 1;
    finish_plan(plan, image, &frame);
}

void plan_free(Plan *plan)
{
    bytes_free(&plan->file);
    free(plan->blocks.items);
    *plan = (Plan){0};
}

static uint8_t read_from_view(void *context, uint32_t offset)
{
    return ((const ByteView *)context)->data[offset];
}

Stream stream_of_file(ByteView *file)
{
    return (Stream){.context = file, .size = (uint32_t)file->size, .read = read_from_view};
}

Fingerprint image_fingerprint(const Image *image)
{
    bool is_eeprom = image->layout.form == FORM_EEPROM;
    return (Fingerprint){
        .used = image_used_size(image),
        .external = is_eeprom ? image->system_size : (uint32_t)image_flash(image).size,
        .memory_crc = image_memory_crc(image),
        .file_crc = image_file_crc(image),
    };
}

bool images_write_alike(const Image *a, const Image *b)
{
    return a->target == b->target && a->system_size == b->system_size &&
           view_equals(bytes_view(&a->memory), bytes_view(&b->memory));
}
