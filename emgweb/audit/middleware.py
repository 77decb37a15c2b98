def record_access(get_response):
    return get_response
