samvm_shipped_plugin(video-screen image_files.cpp screen.cpp terminal_picture.cpp)
target_link_libraries(video-screen PRIVATE samvm-text-video PNG::PNG)
