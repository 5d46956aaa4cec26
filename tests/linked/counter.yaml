plugins: [processor, ./build/linked-video.so]
processor: counter
assembler: letters
instructions: {sets: [letters]}
video: {device: none}
