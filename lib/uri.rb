# URI: parsing, building and resolving the identifiers of RFC 2396.
require 'uri/common'
require 'uri/generic'
require 'uri/http'
require 'uri/https'
require 'uri/ftp'
require 'uri/ldap'
require 'uri/mailto'
